using System.Xml.Schema;
using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>
/// Turns an XSD element or wildcard into a <see cref="RowModel"/>, and collects the identity constraints of the elements.
/// </summary>
internal sealed class RowBinder(TableNames names)
{
    public const string WildcardKey = "#any";

    private readonly OrderedDictionary<string, string> _constraints = [];

    /// <summary>A C# expression for each identity constraint that has been collected so far.</summary>
    public IReadOnlyList<string> Constraints => _constraints.Values;

    public static string? FixedOf(XmlSchemaElement element) => Scope.Constant(element.FixedValue, element.ElementSchemaType!, element);

    public string NameOf(Leaf leaf) => leaf is ElementLeaf element ? names.Of(element.Declaration) : WildcardKey;

    /// <summary>Builds the declaration of a child.</summary>
    /// <param name="leaf">The child.</param>
    /// <param name="isSubstitute">
    /// Whether the child belongs to a substitution group, so that the runtime looks up its declaration among the global elements.
    /// </param>
    public RowModel Of(Leaf leaf, bool isSubstitute) =>
        leaf switch
        {
            ElementLeaf when isSubstitute => new RowModel(NameOf(leaf)) { Traits = ElementTraits.Substitutable },
            ElementLeaf element => Of(element.Declaration),
            _ => new RowModel(WildcardKey) { Wildcard = ((WildcardLeaf)leaf).Wildcard },
        };

    public RowModel Of(XmlSchemaElement element)
    {
        XmlSchemaDerivationMethod blocked = Substitutions.BlockedBy(element);
        return new RowModel(names.Of(element), names.Of(element.ElementSchemaType))
        {
            Default = FixedOf(element) ?? Scope.Constant(element.DefaultValue, element.ElementSchemaType!, element),
            Traits =
                If(blocked.HasFlag(XmlSchemaDerivationMethod.Extension), ElementTraits.BlocksExtension)
                | If(blocked.HasFlag(XmlSchemaDerivationMethod.Restriction), ElementTraits.BlocksRestriction)
                | If(element.FixedValue is not null, ElementTraits.Fixed)
                | If(element.IsNillable, ElementTraits.Nillable)
                | If(element.IsAbstract, ElementTraits.Abstract),
            Constraints = [.. element.Constraints.Cast<XmlSchemaIdentityConstraint>().Select(Add)],
        };

        static ElementTraits If(bool condition, ElementTraits trait) => condition ? trait : ElementTraits.None;
    }

    /// <summary>Collects an identity constraint, and returns its name.</summary>
    private string Add(XmlSchemaIdentityConstraint constraint)
    {
        string name = names.Of(constraint.QualifiedName);
        string[] paths = [.. constraint.Fields.Cast<XmlSchemaXPath>().Prepend(constraint.Selector!).Select(PathOf)];
        (string kind, string[] arguments) = constraint switch
        {
            XmlSchemaKeyref reference => (nameof(IdentityConstraint.KeyReference), [name, names.Of(reference.Refer), .. paths]),
            XmlSchemaKey => (nameof(IdentityConstraint.Key), [name, .. paths]),
            _ => (nameof(IdentityConstraint.Unique), (string[])[name, .. paths]),
        };
        _constraints[name] = $"{Known.Services}{nameof(IdentityConstraint)}.{kind}({Literals.Strings(arguments)})";
        return name;
    }

    /// <summary>
    /// Rewrites the XPath of a selector or field without white space, with abbreviated axes, and with the metadata's prefixes.
    /// </summary>
    private string PathOf(XmlSchemaXPath path)
    {
        string bare = string.Concat(path.XPath!.Where(letter => !char.IsWhiteSpace(letter)));
        return string.Join('|', bare.Split('|').Select(branch => string.Join('/', branch.Split('/').Select(Step))));

        string Step(string step)
        {
            step = step.Replace("child::", "", StringComparison.Ordinal).Replace("attribute::", "@", StringComparison.Ordinal);
            (string prefix, string local) = Prefixes.Split(step.TrimStart('@'));
            if (prefix.Length == 0)
            {
                return step;
            }

            string axis = step[0] == '@' ? "@" : "";
            return axis + Prefixes.Join(names.PrefixOf(Scope.UriOf(prefix, path)), local);
        }
    }
}
