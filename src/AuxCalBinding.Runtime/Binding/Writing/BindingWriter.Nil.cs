namespace AuxCalBinding.Runtime.CompilerServices;

// Setting IsNil asks for an object's content to be dropped. But whoever fills an object that was loaded as nil may not know of it.
public sealed partial class BindingWriter
{
    private void RefuseContentOfNil<T>(OutgoingElement occurrence, TypeBinding<T> binding, T value)
        where T : class
    {
        if (
            _frame.Basis != SourceMap.None
            && Map[_frame.Basis].Is(NodeTraits.Nil)
            && Map[_frame.Basis].Instance == value
            && !ContentOf(occurrence, binding, value).AsSpan().SequenceEqual(ContentOf(occurrence, binding, binding.Create()))
        )
        {
            Report(
                new Fault(XmlRules.Nil, "it was loaded as nil, so its new content would be lost; set IsNil to false") { IsFatal = true }
            );
        }
    }

    private byte[] ContentOf<T>(OutgoingElement occurrence, TypeBinding<T> binding, T value)
        where T : class
    {
        using var text = new ByteBuffer();
        var trial = new BindingWriter(SourceLayout.Compact, text, _root, new FaultLog());
        using var prefixes = new PrefixLoan(trial._namespaces);
        trial.Open(occurrence with { Basis = SourceMap.None, IsNil = false }, binding.Elements, value);
        trial._startTags.Write(trial._frame, [], 0);
        trial.BeginContent();
        binding.Write(trial, value);
        return text.Written.ToArray();
    }
}
