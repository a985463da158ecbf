using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;

namespace AuxCalBinding.Fuzz.Bindings;

/// <summary>
/// Makes random changes to the elements and attributes of a file. It stays well-formed, so only validation can reject it.
/// </summary>
internal static class TreeMutator
{
    private static readonly XNamespace Xsi = XmlSchema.InstanceNamespace;

    public static byte[] Mutate(byte[] xml, Random random)
    {
        using var reader = XmlReader.Create(new MemoryStream(xml), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
        var document = XDocument.Load(reader);
        int mutationCount = random.Next(1, 3);
        for (int mutation = 0; mutation < mutationCount; mutation++)
        {
            XElement[] elements = [.. document.Descendants()];
            MutateElement(elements[random.Next(elements.Length)], elements[random.Next(elements.Length)], random);
        }

        return AuxCalChecks.CaptureBytes(stream =>
        {
            using var writer = XmlWriter.Create(stream, new XmlWriterSettings { NewLineHandling = NewLineHandling.Entitize });
            document.Save(writer);
        });
    }

    private static void MutateElement(XElement element, XElement other, Random random)
    {
        XAttribute? attribute = other
            .Attributes()
            .Where(found => !found.IsNamespaceDeclaration)
            .OrderBy(_ => random.Next())
            .FirstOrDefault();

        // The first four mutations need a parent, so they do not apply to the root.
        int firstMutation = element.Parent is null ? 4 : 0;
        switch (random.Next(firstMutation, 10))
        {
            case 0:
                element.Remove();
                break;
            case 1:
                element.AddAfterSelf(new XElement(element));
                break;
            case 2 when element.ElementsBeforeSelf().LastOrDefault() is { } before:
                element.Remove();
                before.AddBeforeSelf(element);
                break;
            case 3:
                element.AddBeforeSelf(new XElement(other));
                break;
            case 4:
                element.Add(new XElement(other));
                break;
            case 5:
                attribute?.Remove();
                break;
            case 6 when attribute is not null:
                element.SetAttributeValue(attribute.Name, attribute.Value);
                break;
            case 7:
                element.SetAttributeValue(Xsi + "nil", random.Next(4) > 0);
                element.Nodes().Where(_ => random.Next(8) > 0).Remove();
                break;
            case 8 when !other.HasElements:
                element.Value = other.Value;
                break;
            default:
                element.AddFirst(random.Next(2) == 0 ? new XComment("c") : new XText(random.Next(2) == 0 ? " " : "1"));
                break;
        }
    }
}
