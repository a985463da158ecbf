using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Writes a start tag up to its closing bracket. Attributes that did not change keep their order, quotes and spacing.</summary>
internal sealed class StartTagWriter
{
    private readonly WritePass _pass;
    private readonly ContentCheck _content;
    private readonly TagNameWriter _names;
    private readonly DeclaredAttributes _declared;
    private readonly InstanceAttributes _instance;
    private readonly UndeclaredAttributes _undeclared;

    // For each declared attribute, where the old tag has it. One that it lacks ends at 0.
    private AttributeSpan[] _old = [];

    public StartTagWriter(WritePass pass, ContentCheck content)
    {
        (_pass, _content, _names) = (pass, content, new TagNameWriter(pass));
        var text = new AttributeText(pass);
        (_declared, _instance, _undeclared) = (new(pass, _names, text), new(pass, _names, text), new(pass, text));
    }

    /// <inheritdoc cref="TagNameWriter.NamespaceOf"/>
    public string NamespaceOf(ElementInfo element) => _names.NamespaceOf(element);

    /// <inheritdoc cref="TagNameWriter.KnownName"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte[]? KnownName(ElementInfo element) => _names.KnownName(element);

    /// <param name="frame">The current element.</param>
    /// <param name="hasBareName">Whether its text has a qualified name without a namespace.</param>
    public void Write(WriteFrame frame, bool hasBareName = false)
    {
        (frame.HasStartTag, _pass.AwaitsText) = (true, false);
        bool needsCare = frame.Declaration.NeedsCare || frame.OldInstance is not null || frame.TypeName is not null || frame.IsNil;
        hasBareName |= _pass.Pending.HasBareName | (needsCare && _instance.Settle(frame));
        ReadOnlySpan<byte> name = _names.Write(frame, hasBareName);
        if (frame.Element.Is(ElementTraits.Substitutable))
        {
            _content.AdmitByName(frame.Parent, frame.Row, name);
        }
        else
        {
            ContentCheck.Admit(frame.Parent, frame.Row, name);
        }

        if (needsCare || _pass.Identity.IsInScope)
        {
            _pass.Identity.Open(frame, frame.Declaration.Name, frame.Start);
            frame.Identity?.HasSimpleContent = frame.IsNil && (frame.Instance is null || frame.Children.Rows.Length == 0);
        }

        bool isOrdinary = frame is { Reuse: Reuse.None, Identity: null, Parent: not null } && !needsCare;
        if (!isOrdinary || !_pass.Pending.TryWriteAll(frame.Attributes, _pass.Output, _pass.Layout.Quote))
        {
            WriteAttributes(frame, needsCare);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteAttributes(WriteFrame frame, bool needsCare)
    {
        AttributeInfo[] declared = frame.Attributes;
        if (_old.Length < declared.Length)
        {
            _old = new AttributeSpan[declared.Length];
        }

        Span<AttributeSpan> old = _old.AsSpan(0, declared.Length);
        old.Clear();
        _undeclared.Begin();

        // A new tag begins with xsi:type and xsi:nil, and an old one gains them after what it has.
        if (needsCare && frame.Reuse != Reuse.Text)
        {
            _instance.AddMissing(frame);
        }

        ReadOnlySpan<byte> padding = frame.Reuse == Reuse.None || frame.Old.HasBareTag ? [] : GoThroughOld(frame, old);
        if (needsCare && frame.Reuse == Reuse.Text)
        {
            _instance.AddMissing(frame);
        }

        for (int index = 0; index < declared.Length; index++)
        {
            if (frame.Reuse != Reuse.Text || old[index].ValueEnd == 0)
            {
                _declared.AddIfDue(frame, declared[index], old[index]);
            }
        }

        _undeclared.Finish(frame);
        if (!padding.IsEmpty)
        {
            _pass.Output.Append(padding);
        }

        _pass.Pending.Clear();
    }

    // Revises the old attributes if the text is reused, and else only finds them. Gives the white space after the last.
    private ReadOnlySpan<byte> GoThroughOld(WriteFrame frame, Span<AttributeSpan> found)
    {
        ReadOnlySpan<byte> text = frame.OldText;
        bool isReused = frame.Reuse == Reuse.Text;
        int position = frame.Old.NameEnd;
        for (; AttributeSpan.TryRead(text, position, out AttributeSpan attribute); position = attribute.End)
        {
            if (IndexOfDeclared(frame, attribute.Name(text)) is >= 0 and int index)
            {
                found[index] = attribute;
                if (isReused)
                {
                    _declared.Revise(frame, frame.Attributes[index], attribute);
                }
            }
            else if (frame.Reuse != Reuse.Example && !_instance.TryRevise(frame, attribute))
            {
                _undeclared.Revise(frame, attribute);
            }
        }

        return isReused ? text[position..frame.Old.TagClose] : [];
    }

    private int IndexOfDeclared(WriteFrame frame, ReadOnlySpan<byte> written)
    {
        AttributeInfo[] declared = frame.Attributes;
        for (int index = 0; index < declared.Length; index++)
        {
            if (
                declared[index].IsQualified
                    ? IsQualifiedAs(frame, written, declared[index])
                    : written.SequenceEqual(declared[index].Utf8Name)
            )
            {
                return index;
            }
        }

        return -1;
    }

    private bool IsQualifiedAs(WriteFrame frame, ReadOnlySpan<byte> written, AttributeInfo info) =>
        _pass.NamesIn(frame.Basis.Text!).IsAttribute(written, frame.Basis.Text!.PrefixesAt(frame.Old.Start + 1), info);
}
