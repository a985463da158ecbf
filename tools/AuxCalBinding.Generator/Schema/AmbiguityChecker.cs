using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Generator.Diagnostics;

namespace AuxCalBinding.Generator.Schema;

/// <summary>
/// Checks one content model by the Unique Particle Attribution rule of XML Schema 1.1: no child may match two elements, or two
/// wildcards. It may match an element and a wildcard, and then belongs to the element.
/// </summary>
/// <remarks>
/// System.Xml.Schema knows only the rule of 1.0, which forbids all three. So it is given a copy of the content model in which each
/// wildcard is a choice of placeholder elements, one for each namespace that it allows. Those compete only with one another.
/// </remarks>
internal sealed class AmbiguityChecker
{
    // The namespaces that the wildcards mention. Null stands for all others.
    private readonly string?[] _namespaces;
    private readonly Dictionary<XmlQualifiedName, int> _numberByName = [];
    private readonly Dictionary<XmlSchemaObject, LeafParticle> _leafByCopy = [];

    private AmbiguityChecker(TypeContent content) =>
        _namespaces = [null, .. content.Leaves.OfType<WildcardParticle>().SelectMany(any => any.Wildcard.MentionedNamespaces).Distinct()];

    /// <summary>Reports each complex type of a schema whose content model is ambiguous.</summary>
    public static void Check(SchemaIndex schema, GeneratorDiagnosticList diagnostics)
    {
        foreach (XmlSchemaType type in schema.AllTypes)
        {
            TypeContent content = schema.GetContent(type);
            if (CanBeAmbiguous(content))
            {
                new AmbiguityChecker(content).Check(type, content, diagnostics);
            }
        }
    }

    // The members of an xs:all are elements with different names, so this leaves those out too.
    private static bool CanBeAmbiguous(TypeContent content) =>
        content.Leaves.DistinctBy(leaf => (leaf as ElementParticle)?.Name).Count() < content.Leaves.Count;

    private static void Report(LeafParticle? leaf, XmlSchemaType type, GeneratorDiagnosticList diagnostics)
    {
        (XmlSchemaObject location, string cause) = leaf switch
        {
            ElementParticle element => (element.Use, $"a child '{element.Name.Name}' can match this element and an earlier one"),
            WildcardParticle any => (any.Source, "a child can match this wildcard and an earlier one"),
            _ => ((XmlSchemaObject)type, "a child can match two of its particles"),
        };
        diagnostics.Add(GeneratorErrorCode.InvalidSchema, location, $"The content model is ambiguous: {cause}.");
    }

    private void Check(XmlSchemaType type, TypeContent content, GeneratorDiagnosticList diagnostics)
    {
        var copy = new XmlSchema();
        copy.Items.Add(new XmlSchemaComplexType { Name = "copy", Particle = Copy(content.Particle) });
        var set = new XmlSchemaSet { XmlResolver = null };
        set.ValidationEventHandler += (_, problem) =>
        {
            if (problem.Severity == XmlSeverityType.Error)
            {
                Report(_leafByCopy.GetValueOrDefault(problem.Exception.SourceSchemaObject ?? copy), type, diagnostics);
            }
        };
        set.Add(copy);
        set.Compile();
    }

    private XmlSchemaParticle Copy(Particle particle)
    {
        XmlSchemaParticle copy = particle switch
        {
            ElementParticle element => CopyElement(element),
            WildcardParticle any => CopyWildcard(any),
            _ => CopyGroup((GroupParticle)particle),
        };
        copy.MinOccurs = particle.MinOccurs;
        copy.MaxOccurs = particle.MaxOccurs == Particle.Unbounded ? decimal.MaxValue : particle.MaxOccurs;
        return copy;
    }

    private XmlSchemaElement CopyElement(ElementParticle element)
    {
        _numberByName.TryAdd(element.Name, _numberByName.Count);
        return CreateElement($"element{_numberByName[element.Name]}", element);
    }

    private XmlSchemaChoice CopyWildcard(WildcardParticle any)
    {
        var choice = new XmlSchemaChoice();
        foreach ((int number, _) in _namespaces.Index().Where(entry => any.Wildcard.Allows(entry.Item)))
        {
            choice.Items.Add(CreateElement($"namespace{number}", any));
        }

        return choice;
    }

    private XmlSchemaGroupBase CopyGroup(GroupParticle group)
    {
        XmlSchemaGroupBase copy = group.Compositor == Compositor.Choice ? new XmlSchemaChoice() : new XmlSchemaSequence();
        foreach (Particle item in group.Items)
        {
            copy.Items.Add(Copy(item));
        }

        return copy;
    }

    private XmlSchemaElement CreateElement(string name, LeafParticle original)
    {
        var element = new XmlSchemaElement { Name = name };
        _leafByCopy[element] = original;
        return element;
    }
}
