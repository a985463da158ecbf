using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Writes a start tag up to its closing bracket. Attributes that have not changed keep their order, quotes and spacing.</summary>
internal sealed class StartTagWriter
{
    private readonly WritePass _pass;
    private readonly TagNameWriter _names;
    private readonly DeclaredAttributeWriter _declared;
    private readonly XsiAttributeWriter _xsi;
    private readonly UndeclaredAttributeWriter _undeclared;
    private readonly Dictionary<(TextOrigin Tag, AttributeInfo[] Declared, bool HasWildcardList), SourceAttributeIndex> _largeTags = [];

    // For each declared attribute, its span in the source tag. ValueEnd is 0 if the source tag does not have it.
    private AttributeSpan[] _sourceAttributes = [];

    public StartTagWriter(WritePass pass)
    {
        _pass = pass;
        _names = new TagNameWriter(pass);
        var text = new AttributeTextWriter(pass);
        _declared = new DeclaredAttributeWriter(pass, _names, text);
        _xsi = new XsiAttributeWriter(pass, _names, text);
        _undeclared = new UndeclaredAttributeWriter(pass, text);
    }

    /// <summary>Whether the current object has handed over its attributes, and its start tag waits for its text.</summary>
    public bool AwaitsText { get; private set; }

    public void AwaitText() => AwaitsText = true;

    /// <inheritdoc cref="TagNameWriter.GetNamespace"/>
    public string GetNamespace(ElementInfo element) => _names.GetNamespace(element);

    /// <inheritdoc cref="TagNameWriter.FindCachedName"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte[]? FindCachedName(ElementInfo element) => _names.FindCachedName(element);

    /// <summary>Writes the name and the attributes of the current element's start tag.</summary>
    /// <param name="frame">The current element.</param>
    /// <param name="hasNameInNoNamespace">Whether the element's text has a qualified name that is in no namespace.</param>
    public void Write(WriteFrame frame, bool hasNameInNoNamespace = false)
    {
        AwaitsText = false;
        bool mayNeedXsi =
            frame.Declaration.NeedsExtraChecks || frame.SourceXsiAttributes is not null || frame.TypeName is not null || frame.IsNil;
        hasNameInNoNamespace |= _pass.Pending.HasBareName;
        if (mayNeedXsi)
        {
            bool isTypeInNoNamespace = _xsi.ResolveType(frame);
            hasNameInNoNamespace |= isTypeInNoNamespace;
        }

        ReadOnlySpan<byte> name = _names.Write(frame, hasNameInNoNamespace);
        if (frame.Element.HasTrait(ElementTraits.Substitutable))
        {
            frame.Parent?.Order.AcceptByName(frame.Slot, name);
        }
        else
        {
            frame.Parent?.Order.Accept(frame.Slot, name);
        }

        if (frame.Declaration.Constraints is not null || frame.Declaration.HasTrait(ElementTraits.Fixed))
        {
            _pass.Log.RequireValidation();
        }

        bool canUseFastPath = frame is { Reuse: Reuse.None, Parent: not null } && !mayNeedXsi;
        bool isWritten = canUseFastPath && _pass.Pending.TryWriteAll(frame.Attributes, _pass.Output, _pass.Layout.Quote);
        if (!isWritten)
        {
            WriteAttributes(frame, mayNeedXsi);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteAttributes(WriteFrame frame, bool mayNeedXsi)
    {
        AttributeInfo[] declared = frame.Attributes;
        if (_sourceAttributes.Length < declared.Length)
        {
            _sourceAttributes = new AttributeSpan[declared.Length];
        }

        Span<AttributeSpan> sourceAttributes = _sourceAttributes.AsSpan(0, declared.Length);
        sourceAttributes.Clear();
        _undeclared.Begin();

        // A new tag starts with xsi:type and xsi:nil. A tag that is copied from the source gains them after its existing attributes.
        if (mayNeedXsi && frame.Reuse != Reuse.Text)
        {
            _xsi.AddMissing(frame);
        }

        bool hasSourceAttributes = frame.Reuse != Reuse.None && !frame.SourceNode.HasNameOnlyTag;
        ReadOnlySpan<byte> padding = hasSourceAttributes ? ProcessSourceAttributes(frame, sourceAttributes) : [];
        if (mayNeedXsi && frame.Reuse == Reuse.Text)
        {
            _xsi.AddMissing(frame);
        }

        for (int index = 0; index < declared.Length; index++)
        {
            if (frame.Reuse != Reuse.Text || sourceAttributes[index].ValueEnd == 0)
            {
                _declared.AddIfNeeded(frame, declared[index], sourceAttributes[index]);
            }
        }

        _undeclared.Finish(frame);
        if (!padding.IsEmpty)
        {
            _pass.Output.Append(padding);
        }

        _pass.Pending.Clear();
    }

    // Finds the declared attributes in the source tag, and also writes all its attributes if the source text is reused. Returns the white
    // space after the last attribute.
    private ReadOnlySpan<byte> ProcessSourceAttributes(WriteFrame frame, Span<AttributeSpan> found)
    {
        ReadOnlySpan<byte> text = frame.SourceBytes;
        int position = frame.SourceNode.NameEnd;
        if (frame.SourceNode.TagClose - position > SourceCache.MaxSmallLength)
        {
            SourceAttributeIndex index = GetAttributeIndex(frame);
            foreach (AttributeSpan attribute in index.Select(_undeclared.ListedNames))
            {
                ProcessSourceAttribute(frame, attribute, found);
            }

            position = index.End;
        }
        else
        {
            for (; AttributeSpan.TryRead(text, position, out AttributeSpan attribute); position = attribute.End)
            {
                ProcessSourceAttribute(frame, attribute, found);
            }
        }

        return frame.Reuse == Reuse.Text ? text[position..frame.SourceNode.TagClose] : [];
    }

    private void ProcessSourceAttribute(WriteFrame frame, in AttributeSpan attribute, Span<AttributeSpan> found)
    {
        int index = IndexOfDeclared(frame, attribute.Name(frame.SourceBytes));
        if (index >= 0)
        {
            found[index] = attribute;
            if (frame.Reuse == Reuse.Text)
            {
                _declared.WriteSourceAttribute(frame, frame.Attributes[index], attribute);
            }
        }
        else if (frame.Reuse != Reuse.Example && !_xsi.TryWriteSourceAttribute(frame, attribute))
        {
            _undeclared.WriteSourceAttribute(frame, attribute);
        }
    }

    private SourceAttributeIndex GetAttributeIndex(WriteFrame frame)
    {
        var key = (new TextOrigin(frame.Source.Text, frame.SourceNode.Start), frame.Attributes, _undeclared.HasWildcardList(frame));
        if (!_largeTags.TryGetValue(key, out SourceAttributeIndex? index))
        {
            index = new SourceAttributeIndex(frame, attribute =>
                IndexOfDeclared(frame, attribute.Name(frame.SourceBytes)) < 0 ? _undeclared.GetListedName(frame, attribute) : null
            );
            _largeTags[key] = index;
        }

        return index;
    }

    private int IndexOfDeclared(WriteFrame frame, ReadOnlySpan<byte> written)
    {
        AttributeInfo[] declared = frame.Attributes;
        for (int index = 0; index < declared.Length; index++)
        {
            AttributeInfo info = declared[index];
            bool isMatch = info.IsQualified ? MatchesQualified(frame, written, info) : written.SequenceEqual(info.Utf8Name);
            if (isMatch)
            {
                return index;
            }
        }

        return -1;
    }

    private bool MatchesQualified(WriteFrame frame, ReadOnlySpan<byte> written, AttributeInfo info)
    {
        LoadedText text = frame.Source.Text!;
        return _pass.GetNameResolver(text).MatchesAttribute(written, text.PrefixesAt(frame.SourceNode.Start + 1), info);
    }
}
