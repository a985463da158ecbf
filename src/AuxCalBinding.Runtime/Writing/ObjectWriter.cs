using System.Runtime.CompilerServices;
using System.Text;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Metadata;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Source;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// Writes an object as an element. The object's class decides the element's name in a substitution group, and its xsi:type.
/// </summary>
internal sealed class ObjectWriter(
    BindingWriter writer,
    WritePass pass,
    TriviaWriter trivia,
    ElementWriter elements,
    StartTagWriter startTags
)
{
    // The search for a cycle walks up all open elements, which would be slow at every level of a deep model. A cycle nests without end,
    // so a search at every 16th level still finds it.
    private const int CycleCheckInterval = 16;

    private SubstitutionGroupCache? _groups;
    private XElementWriter? _untyped;

    // Whether the model has turned out to be cyclic or too deep, so that no more objects are written.
    private bool _hasStopped;

    /// <summary>
    /// Writes an object whose class is exactly that of <paramref name="binding"/>. During a comparison, it compares the object instead.
    /// </summary>
    public void Write(in ElementOccurrence occurrence, IWritableClass binding, object value)
    {
        if (writer.Comparer.IsActive)
        {
            writer.Comparer.CompareObject(occurrence, binding, value);
        }
        else if (!_hasStopped)
        {
            ClassInfo info = binding.Info;
            bool isWritten = info.HasOnlyAttributes && TryWriteNewTag(occurrence, binding, info, value);
            if (!isWritten && !StopIfEndless(value))
            {
                WriteElement(occurrence, binding, info, value);
            }
        }
    }

    /// <summary>Writes an object whose class may derive from the declared one, or whose element heads a substitution group.</summary>
    public void WriteDerived(ElementOccurrence occurrence, IWritableClass declared, object value)
    {
        SchemaInfo schema = pass.Schema!;
        Type type = value.GetType();
        if (occurrence.Element.HasTrait(ElementTraits.Substitutable))
        {
            _groups ??= new SubstitutionGroupCache(schema);
            SubstitutionGroup group = _groups.GetGroup(occurrence.Element);
            if (group.FindMember(value) is not { } member)
            {
                ReportWrongClass(occurrence, type);
                return;
            }

            if (group.ValidateElementName(value, member) is { } warning)
            {
                if (writer.Comparer.IsActive)
                {
                    writer.Comparer.GiveUp();
                    return;
                }

                pass.Log.Report(warning);
            }

            occurrence = occurrence with { Substitute = member.Info };
            declared = (IWritableClass)member.Type;
        }

        if (type == declared.Info.Class)
        {
            Write(occurrence, declared, value);
            return;
        }

        // The class of a global element adds nothing to the class of its named type, so it is allowed wherever that type is.
        string? actualTypeName = schema.FindTypeOfClass(type)?.Name ?? schema.FindElementOfClass(type)?.Info.TypeName;
        if (
            actualTypeName is not null
            && (schema.FindTypeOfClass(type) ?? schema.FindTypeOfClass(type.BaseType!))?.Type is IWritableClass binding
        )
        {
            string? typeName = actualTypeName == (occurrence.Substitute ?? occurrence.Element).TypeName ? null : actualTypeName;
            Write(occurrence with { TypeName = typeName }, binding, value);
        }
        else
        {
            ReportWrongClass(occurrence, type);
        }
    }

    /// <summary>Writes an element that the model holds as XML. Only the reader can validate it.</summary>
    public void WriteUntyped(in ElementOccurrence occurrence, XElement value)
    {
        if (writer.Comparer.IsActive)
        {
            writer.Comparer.GiveUp();
            return;
        }

        ElementInfo element = occurrence.Element;

        // The key of a wildcard starts with #. There, and in a substitution group, the XElement keeps its own name.
        bool isNamedByValue = element.WriterKey.StartsWith('#') || element.HasTrait(ElementTraits.Substitutable);
        XName name = isNamedByValue
            ? value.Name
            : XName.Get(Encoding.UTF8.GetString(element.Utf8LocalName), startTags.GetNamespace(element));
        int start = pass.Output.Length;
        int slot = occurrence.Slot;

        TextOrigin inPlace =
            occurrence.Source.Reuse == Reuse.Text
                ? new TextOrigin(occurrence.Source.Text, pass.SourceNodes[occurrence.Source.NodeIndex].Start)
                : default;
        TextOrigin origin = TextOrigin.OfElement(value) is { Text: not null } own ? own : inPlace;
        pass.SourceMap.Add(new ElementOrigin(origin.Loaded, origin.Start) { IsUntyped = true });
        pass.Log.RequireValidation();

        _untyped ??= new XElementWriter(pass.Output, pass.Namespaces, pass.SourceNodes, pass.Layout, pass.Log.Report);
        _untyped.Write(value, name, inPlace, written => pass.Elements.ParentOfNext?.Order.AcceptByName(slot, written));
        if (TextOrigin.OfElement(value).Loaded is { } text && text != pass.TargetText)
        {
            trivia.ConvertLineEndsFrom(start);
        }
    }

    // Fast path for a new element that has only attributes, all of them valid simple values. There is nothing else to validate, so it
    // saves opening a frame. It writes nothing unless it applies.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryWriteNewTag(in ElementOccurrence occurrence, IWritableClass binding, ClassInfo info, object value)
    {
        if (
            occurrence is not { Source.Reuse: Reuse.None, Element.IsTextAndAttributesOnly: true, Substitute: null, TypeName: null }
            || info.IsNillable
            || pass.Elements.ParentOfNext is not { } parent
            || pass.SourceMap.IsRecording
            || !pass.Pending.IsEmpty
            || !elements.IsNew(LoadedDocument.FindOrigin(value, pass.Document))
            || startTags.FindCachedName(occurrence.Element) is not { } name
        )
        {
            return false;
        }

        ByteBuffer output = pass.Output;
        output.Append((byte)'<');
        output.AppendShort(name);
        binding.WriteAttributes(writer, value);
        if (!pass.Pending.TryWriteAll(info.Attributes, output, pass.Layout.Quote))
        {
            // Takes back the opening bracket and the name.
            output.Length -= name.Length + 1;
            pass.Pending.Clear();
            return false;
        }

        output.Append("/>"u8);
        parent.Order.Accept(occurrence.Slot, name);
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteElement(in ElementOccurrence occurrence, IWritableClass binding, ClassInfo info, object value)
    {
        int nodeCount = pass.SourceNodes.Count;
        SourceReference source = elements.ChooseSource(value, occurrence.Source, occurrence.Element.Repeats);
        WriteFrame frame = elements.Open(occurrence, source, value, binding.CountOf(value));
        frame.Bind(value, info.Attributes, info.Elements, info.Model);
        frame.IsNil = info.IsNillable && ((INillable)value).IsNil;

        elements.ReadSourceChildren(frame);
        frame.Order.Begin();
        binding.WriteAttributes(writer, value);

        // With simple content the start tag waits for the text, because a qualified name there can need namespace declarations.
        if (info.Elements.Length > 0)
        {
            frame.Layout.Choose();
            startTags.Write(frame);
        }
        else
        {
            startTags.AwaitText();
        }

        if (frame.IsNil)
        {
            CheckNilHasNoNewContent(occurrence, binding, value);
        }
        else
        {
            binding.WriteContent(writer, value);
            frame.Order.Finish();
        }

        elements.Close();
        pass.SourceNodes.Count = nodeCount;
    }

    // Reports a model that is nested too deep or contains itself, and stops the writing of further objects.
    private bool StopIfEndless(object value)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            pass.Log.Refuse(XmlRules.Limit, "the model is nested deeper than this thread's stack allows", place: null);
            _hasStopped = true;
            return true;
        }

        if ((pass.Frame.Depth + 1) % CycleCheckInterval != 0)
        {
            return false;
        }

        for (WriteFrame? frame = pass.Frame; frame is not null; frame = frame.Parent)
        {
            if (frame.Instance == value)
            {
                pass.Log.Refuse(XmlRules.Limit, "the model contains itself here", FindFirstRepeatedFrame().Place);
                _hasStopped = true;
                return true;
            }
        }

        return false;
    }

    private WriteFrame FindFirstRepeatedFrame()
    {
        Stack<WriteFrame> open = [];
        for (WriteFrame? frame = pass.Frame; frame is not null; frame = frame.Parent)
        {
            open.Push(frame);
        }

        HashSet<object?> seen = new(ReferenceEqualityComparer.Instance);
        return open.FirstOrDefault(frame => !seen.Add(frame.Instance)) ?? pass.Frame;
    }

    // A user who sets IsNil asks for the object's content to be dropped. But a user who fills an object that was loaded as nil may not
    // know that IsNil is set, so that content must not be lost unnoticed.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CheckNilHasNoNewContent(in ElementOccurrence occurrence, IWritableClass binding, object value)
    {
        WriteFrame frame = pass.Frame;
        if (frame is not { Source.IsOrigin: true, WasNil: true })
        {
            return;
        }

        byte[] content = WriteContentToBytes(occurrence, binding, value);
        byte[] emptyContent = WriteContentToBytes(occurrence, binding, binding.CreateEmpty());
        if (content.SequenceEqual(emptyContent))
        {
            return;
        }

        const string Text = "it was loaded as nil, so its new content would be lost; set IsNil to false";
        pass.Log.Report(
            frame.Reuse == Reuse.Text
                ? new Diagnostic(XmlRules.Nil, Text) { IsFatal = true }
                : new Diagnostic(XmlRules.ContentDropped, Text) { Severity = Severity.Warning }
        );
    }

    // Writes an object's content into a scratch buffer, so that it can be compared with that of an empty object.
    private byte[] WriteContentToBytes(in ElementOccurrence occurrence, IWritableClass binding, object value)
    {
        using var text = new ByteBuffer();
        using var scratchPass = new WritePass(pass.Schema, document: null, SourceLayout.Compact, text, new DiagnosticLog());
        using var prefixes = new AmbientNamespaceScope(scratchPass.Namespaces);
        var scratch = new BindingWriter(scratchPass);
        WriteFrame frame = scratchPass.Elements.Push();
        frame.Open(occurrence, source: default, value, count: 0);
        frame.Bind(value, [], binding.Info.Elements, binding.Info.Model);
        scratch.StartTags.Write(frame);
        binding.WriteContent(scratch, value);
        return text.Written.ToArray();
    }

    private void ReportWrongClass(in ElementOccurrence occurrence, Type type)
    {
        string text = $"found an object of the class {type.Name}, which cannot be written as <{occurrence.Element.Name}>";
        writer.Refuse(XmlRules.InstanceType, text);
    }
}
