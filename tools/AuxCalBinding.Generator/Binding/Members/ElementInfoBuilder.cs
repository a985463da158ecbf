using System.Xml.Schema;
using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>
/// Turns an XSD element or wildcard into a <see cref="ElementInfoModel"/>, and collects the identity constraints of the elements.
/// </summary>
internal sealed class ElementInfoBuilder(MetadataNameTable names)
{
    public const string WildcardKey = "#any";

    private readonly OrderedDictionary<string, string> _constraints = [];

    /// <summary>A C# expression for each identity constraint that has been collected so far.</summary>
    public IReadOnlyList<string> Constraints => _constraints.Values;

    public static string? GetFixedValue(XmlSchemaElement element) =>
        SchemaScope.ExpandQualifiedNames(element.FixedValue, element.ElementSchemaType!, element);

    public string GetName(LeafParticle leaf) => leaf is ElementParticle element ? names.GetName(element.Declaration) : WildcardKey;

    /// <summary>Builds the declaration of a child.</summary>
    /// <param name="leaf">The child.</param>
    /// <param name="isSubstitute">
    /// Whether the child belongs to a substitution group, so that the runtime looks up its declaration among the global elements.
    /// </param>
    public ElementInfoModel Build(LeafParticle leaf, bool isSubstitute) =>
        leaf switch
        {
            ElementParticle when isSubstitute => new ElementInfoModel(GetName(leaf)) { Traits = ElementTraits.Substitutable },
            ElementParticle element => Build(element.Declaration),
            _ => new ElementInfoModel(WildcardKey) { Wildcard = ((WildcardParticle)leaf).Wildcard },
        };

    public ElementInfoModel Build(XmlSchemaElement element)
    {
        XmlSchemaDerivationMethod blocked = SubstitutionGroupIndex.GetBlockedDerivations(element);
        return new ElementInfoModel(names.GetName(element), names.GetName(element.ElementSchemaType))
        {
            Default = GetFixedValue(element) ?? SchemaScope.ExpandQualifiedNames(element.DefaultValue, element.ElementSchemaType!, element),
            Traits =
                TraitIf(blocked.HasFlag(XmlSchemaDerivationMethod.Extension), ElementTraits.BlocksExtension)
                | TraitIf(blocked.HasFlag(XmlSchemaDerivationMethod.Restriction), ElementTraits.BlocksRestriction)
                | TraitIf(element.FixedValue is not null, ElementTraits.Fixed)
                | TraitIf(element.IsNillable, ElementTraits.Nillable)
                | TraitIf(element.IsAbstract, ElementTraits.Abstract),
            Constraints = [.. element.Constraints.Cast<XmlSchemaIdentityConstraint>().Select(AddConstraint)],
        };

        static ElementTraits TraitIf(bool condition, ElementTraits trait) => condition ? trait : ElementTraits.None;
    }

    /// <summary>Collects an identity constraint, and returns its name.</summary>
    private string AddConstraint(XmlSchemaIdentityConstraint constraint)
    {
        string name = names.GetName(constraint.QualifiedName);
        string[] paths = [.. constraint.Fields.Cast<XmlSchemaXPath>().Prepend(constraint.Selector!).Select(NormalisePath)];
        (string kind, string[] arguments) = constraint switch
        {
            XmlSchemaKeyref reference => (nameof(IdentityConstraint.KeyReference), [name, names.GetName(reference.Refer), .. paths]),
            XmlSchemaKey => (nameof(IdentityConstraint.Key), [name, .. paths]),
            _ => (nameof(IdentityConstraint.Unique), (string[])[name, .. paths]),
        };
        _constraints[name] =
            $"{KnownNamespaces.CompilerServices}{nameof(IdentityConstraint)}.{kind}({CSharpLiterals.FormatStrings(arguments)})";
        return name;
    }

    /// <summary>
    /// Rewrites the XPath of a selector or field without white space, with abbreviated axes, and with the metadata's prefixes.
    /// </summary>
    private string NormalisePath(XmlSchemaXPath path)
    {
        string compact = string.Concat(path.XPath!.Where(letter => !char.IsWhiteSpace(letter)));
        return string.Join('|', compact.Split('|').Select(branch => string.Join('/', branch.Split('/').Select(NormaliseStep))));

        string NormaliseStep(string step)
        {
            step = step.Replace("child::", "", StringComparison.Ordinal).Replace("attribute::", "@", StringComparison.Ordinal);
            (string prefix, string local) = PrefixScope.SplitName(step.TrimStart('@'));
            if (prefix.Length == 0)
            {
                return step;
            }

            string axis = step[0] == '@' ? "@" : "";
            return axis + PrefixScope.JoinName(names.GetPrefix(SchemaScope.ResolvePrefix(prefix, path)), local);
        }
    }
}
