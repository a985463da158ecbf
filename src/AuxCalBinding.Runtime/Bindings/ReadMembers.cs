using System.Text;
using AuxCalBinding.Runtime.Metadata;
using AuxCalBinding.Runtime.Reading;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Bindings;

/// <summary>Looks in an object's own text for the source of one of its properties.</summary>
internal sealed class ReadMembers(ClassInfo binding, LoadedText text, Outline outline)
{
    private readonly TagNames _names = new(binding.Schema) { IsLenient = text.IsLenient, Alias = text.Alias };

    /// <exception cref="ArgumentException">The object's class has no such property from the schema.</exception>
    public static bool WasRead(object owner, string property)
    {
        if (owner is not IHasBinding { Binding: IReadableClass { Info: var binding } })
        {
            throw new ArgumentException(
                $"{owner.GetType().Name} is no class of an element, or is from a generator before 1.2.",
                nameof(owner)
            );
        }

        string source = Array
            .Find(binding.Members.Split(' '), entry => entry.StartsWith(property + "=", StringComparison.Ordinal))
            ?[(property.Length + 1)..]
            ?? throw new ArgumentException(
                $"{owner.GetType().Name} has no property '{property}' for an element or an attribute.",
                nameof(property)
            );
        TextOrigin origin = TextOrigin.Of(owner);
        using var outline = new Outline();
        return origin.Loaded is { } text && new ReadMembers(binding, text, outline).Has(outline.Read(text.Bytes, origin.Start), source);
    }

    private bool Has(int node, string source)
    {
        string[] parts = source.Split('@');
        List<int> elements = parts[0].Length == 0 ? [node] : ChildrenFor(node, parts[0]);
        return elements.Count > 0
            && elements.TrueForAll(element =>
                parts is [_, string attribute] ? HasAttribute(element, attribute) : IsKnown(outline[element].Start)
            );
    }

    private List<int> ChildrenFor(int parent, string member)
    {
        var type = new ChildSequence();
        type.Begin(binding.Elements, binding.Model);
        var children = new OldChildren();
        children.Read(outline, parent, text, _names, type);
        OldRun run = children.RunOf(Array.FindIndex(type.Rows, row => row.Run == member));
        List<int> nodes = [];
        for (int node = run.First; nodes.Count < run.Count; node = outline[node].NextInRun)
        {
            nodes.Add(node);
        }

        return nodes;
    }

    private bool HasAttribute(int element, string name)
    {
        Node node = outline[element];
        for (
            int position = node.NameEnd;
            AttributeSpan.TryRead(text.Bytes, position, out AttributeSpan attribute);
            position = attribute.End
        )
        {
            (string prefix, string local) = Prefixes.Split(Encoding.UTF8.GetString(attribute.Name(text.Bytes)));
            string? uri = prefix.Length == 0 ? "" : text.PrefixesAt(node.Start + 1).UriOf(prefix);
            if (uri is not null && _names.NameOf(uri, local) == name)
            {
                return IsKnown(attribute.ValueStart);
            }
        }

        return false;
    }

    private bool IsKnown(int offset) => text.UnknownValues?.Contains(offset) != true;
}
