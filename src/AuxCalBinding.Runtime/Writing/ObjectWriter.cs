using System.Runtime.CompilerServices;
using System.Text;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Metadata;
using AuxCalBinding.Runtime.Reading;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Writes an object as the element, and of the type, that its class calls for.</summary>
internal sealed class ObjectWriter(
    BindingWriter writer,
    WritePass pass,
    Spacing spacing,
    ElementWriter elements,
    StartTagWriter startTags,
    ContentCheck content
)
{
    // Looking for a cycle at every depth would slow a deep model, and a cycle only gets deeper.
    private const int DepthsBetweenLooks = 16;

    private SubstitutionGroups? _groups;

    public void Write(in OutgoingElement occurrence, IWritableClass binding, object value)
    {
        if (pass.Comparer.IsActive)
        {
            pass.Comparer.CompareObject(occurrence, binding, value);
        }
        else if (!pass.HasStopped)
        {
            ClassInfo info = binding.Info;
            bool isWritten = info.HasOnlyAttributes && TryWriteNewTag(occurrence, binding, info, value);
            if (!isWritten && !IsEndless(value))
            {
                WriteElement(occurrence, binding, info, value);
            }
        }
    }

    public void WriteDerived(OutgoingElement occurrence, IWritableClass declared, object value)
    {
        SchemaInfo schema = pass.Schema!;
        Type type = value.GetType();
        if (occurrence.Element.Is(ElementTraits.Substitutable))
        {
            SubstitutionGroup group = (_groups ??= new SubstitutionGroups(schema)).Of(occurrence.Element);
            if (group.MemberFor(value) is not { } member)
            {
                ReportMisfit(occurrence, type);
                return;
            }

            pass.Report(group.CheckName(value, member));
            (occurrence, declared) = (occurrence with { Substitute = member.Info }, (IWritableClass)member.Type);
        }

        if (type == declared.Info.Class)
        {
            Write(occurrence, declared, value);
            return;
        }

        // The class of an element adds nothing to that of its named type, so it can stand wherever that can.
        string? own = schema.TypeOfClass(type)?.Name ?? schema.ElementOfClass(type)?.Info.TypeName;
        if (own is not null && (schema.TypeOfClass(type) ?? schema.TypeOfClass(type.BaseType!))?.Type is IWritableClass binding)
        {
            string? typeName = own == (occurrence.Substitute ?? occurrence.Element).TypeName ? null : own;
            Write(occurrence with { TypeName = typeName }, binding, value);
        }
        else
        {
            ReportMisfit(occurrence, type);
        }
    }

    /// <param name="occurrence">What it stands for.</param>
    /// <param name="value">The XML.</param>
    /// <param name="declared">Its type, if a restriction has given it one.</param>
    public void WriteUntyped(in OutgoingElement occurrence, XElement value, XsdType? declared)
    {
        if (pass.Comparer.IsActive)
        {
            pass.Comparer.GiveUp();
            return;
        }

        ElementInfo row = occurrence.Element;
        bool isNamedByValue = row.Member.StartsWith('#') || row.Is(ElementTraits.Substitutable);
        XName name = isNamedByValue ? value.Name : XName.Get(Encoding.UTF8.GetString(row.Utf8Local), startTags.NamespaceOf(row));
        (int start, int index, int fatalBefore) = (pass.Output.Length, occurrence.Row, pass.Faults.FatalCount);
        TextOrigin inPlace =
            occurrence.Basis.Reuse == Reuse.Text
                ? new TextOrigin(occurrence.Basis.Text, pass.Outline[occurrence.Basis.Node].Start)
                : default;
        var untyped = new UntypedWriter(pass.Output, pass.Namespaces, pass.Outline, pass.Layout.Quote, pass.Report);
        untyped.Write(value, name, inPlace, written => content.AdmitByName(pass.FrameAroundNext, index, written));
        if (TextOrigin.OfElement(value).Loaded is { } text && text != pass.Host)
        {
            spacing.ConvertLineEndsFrom(start);
        }

        if (pass.Faults.FatalCount == fatalBefore)
        {
            CheckUntyped(start, occurrence, declared);
        }
    }

    // A new tag with only sound plain attributes has nothing to judge, and needs no frame.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryWriteNewTag(in OutgoingElement occurrence, IWritableClass binding, ClassInfo info, object value)
    {
        if (
            occurrence is not { Basis.Reuse: Reuse.None, Element.IsOrdinary: true, Substitute: null, TypeName: null }
            || info.IsNillable
            || pass.FrameAroundNext is not { } parent
            || pass.Identity.IsInScope
            || !pass.Pending.IsEmpty
            || !elements.IsNew(LoadedDocument.OriginOf(value, pass.Document))
            || startTags.KnownName(occurrence.Element) is not { } name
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
            output.Length -= name.Length + 1;
            pass.Pending.Clear();
            return false;
        }

        output.Append("/>"u8);
        ContentCheck.Admit(parent, occurrence.Row, name);
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteElement(in OutgoingElement occurrence, IWritableClass binding, ClassInfo info, object value)
    {
        int nodes = pass.Outline.Count;
        WriteFrame frame = elements.Open(occurrence, elements.Resolve(value, occurrence.Basis, occurrence.Element.Repeats), isObject: true);
        frame.Bind(value, info.Attributes, info.Elements, info.Model);
        (frame.IsNil, frame.Count) = (info.IsNillable && ((INillable)value).IsNil, binding.CountOf(value));
        elements.ReadOldChildren(frame);
        binding.WriteAttributes(writer, value);

        // The text of simple content can have a say in its start tag, which so waits for it.
        if (info.Elements.Length > 0)
        {
            spacing.Begin(frame);
            startTags.Write(frame);
        }

        pass.AwaitsText = !frame.HasStartTag;
        if (frame.IsNil)
        {
            CheckNil(occurrence, binding, value);
        }
        else
        {
            binding.WriteContent(writer, value);
            content.Finish(frame);
        }

        elements.Close();
        pass.Outline.Count = nodes;
    }

    // XML has no class that would have judged it, so the reader's parts go over its text, as a piece of the document around it.
    private void CheckUntyped(int start, in OutgoingElement occurrence, XsdType? declared)
    {
        ReadOnlyMemory<byte> text = pass.Output.WrittenMemory;
        var tokens = new XmlTokenizer(text, start, pass.Namespaces.Scope, pass.Excusable);
        var document = new LoadedDocument(new LoadedText(SourceText.OfUtf8(text), isLenient: false), pass.Excusable);
        var reading = new ReadPass(tokens, document, pass.Schema, pass.Identity, pass.FrameAroundNext) { UntypedDepth = 1 };
        if (tokens.Next() == XmlToken.StartTag)
        {
            var reader = new BindingReader(reading);
            reader.Children.Open(reading.Frame, occurrence.Element, occurrence.Ordinal, pass.Excusable.FatalCount);
            reader.Elements.ReadUntyped(declared);
        }
    }

    private bool IsEndless(object value)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            pass.Faults.Add(new Fault(XmlRules.Limit, "the model is nested deeper than this thread's stack allows") { IsFatal = true });
            return pass.HasStopped = true;
        }

        for (
            WriteFrame? frame = (pass.Frame.Depth + 1) % DepthsBetweenLooks == 0 ? pass.Frame : null;
            frame is not null;
            frame = frame.Parent
        )
        {
            if (frame.Instance == value)
            {
                pass.Faults.Add(
                    new Fault(XmlRules.Limit, "the model contains itself here") { IsFatal = true, Place = FirstRepeat().Place }
                );
                return pass.HasStopped = true;
            }
        }

        return false;
    }

    private WriteFrame FirstRepeat()
    {
        Stack<WriteFrame> open = [];
        for (WriteFrame? frame = pass.Frame; frame is not null; frame = frame.Parent)
        {
            open.Push(frame);
        }

        HashSet<object?> seen = new(ReferenceEqualityComparer.Instance);
        return open.FirstOrDefault(frame => !seen.Add(frame.Instance)) ?? pass.Frame;
    }

    // Setting IsNil asks for an object's content to be dropped. But whoever fills an object that was loaded as nil may not know of it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CheckNil(in OutgoingElement occurrence, IWritableClass binding, object value)
    {
        WriteFrame frame = pass.Frame;
        if (
            frame is not { Basis.IsOwn: true, WasNil: true }
            || ContentOf(occurrence, binding, value).SequenceEqual(ContentOf(occurrence, binding, binding.CreateEmpty()))
        )
        {
            return;
        }

        const string Text = "it was loaded as nil, so its new content would be lost; set IsNil to false";
        pass.Report(
            frame.Reuse == Reuse.Text
                ? new Fault(XmlRules.Nil, Text) { IsFatal = true }
                : new Fault(XmlRules.ContentDropped, Text) { Severity = Severity.Warning }
        );
    }

    private byte[] ContentOf(in OutgoingElement occurrence, IWritableClass binding, object value)
    {
        using var text = new ByteBuffer();
        using var trial = new WritePass(pass.Schema, null, SourceLayout.Compact, text, new FaultLog());
        using var prefixes = new PrefixLoan(trial.Namespaces);
        var scratch = new BindingWriter(trial);
        WriteFrame frame = trial.Open(occurrence, default);
        frame.Bind(value, [], binding.Info.Elements, binding.Info.Model);
        scratch.StartTags.Write(frame);
        binding.WriteContent(scratch, value);
        return text.Written.ToArray();
    }

    private void ReportMisfit(in OutgoingElement occurrence, Type type) =>
        pass.Report(
            new Fault(
                XmlRules.InstanceType,
                $"found an object of the class {type.Name}, which cannot stand for <{occurrence.Element.Name}>"
            )
            {
                IsFatal = true,
            }
        );
}
