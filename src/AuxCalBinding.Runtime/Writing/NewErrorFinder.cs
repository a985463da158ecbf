using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Source;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// Tells which of the errors that the reader has found in a save's output are new. An error is old if the same element, in the document's
/// own file, had it for the same rule and member. Each old error accounts for only one in the output, so a copy of it is new.
/// </summary>
/// <param name="ownText">The text of the document that is being saved, or null for a new document.</param>
/// <param name="origins">The source element of each element in the output, by its offset.</param>
internal sealed class NewErrorFinder(LoadedText? ownText, Dictionary<int, ElementOrigin> origins)
{
    private readonly ILookup<LoadedText?, int> _usedStarts = origins.Values.ToLookup(origin => origin.Text, origin => origin.Start);

    // For each source text, how many errors of each key have not been found in the output yet.
    private readonly Dictionary<LoadedText, Dictionary<ErrorKey, int>> _unmatched = [];

    /// <summary>Returns the new errors. One for unknown content that came along with an object is only a warning.</summary>
    public IEnumerable<Diagnostic> Find(ReadOnlySpan<byte> output, List<Diagnostic> errors)
    {
        if (origins.Count == 0 || errors.Count == 0)
        {
            return errors;
        }

        ErrorKey[] keys = ErrorKey.Locate(output, ownText!.RootStart, [.. errors.Select(ErrorSite.Of)], origins.ContainsKey);
        return errors.Zip(keys, Classify).OfType<Diagnostic>();
    }

    // Returns null for an old error.
    private Diagnostic? Classify(Diagnostic error, ErrorKey key)
    {
        ElementOrigin origin = key.Owner == ErrorKey.WholeDocument ? new ElementOrigin(ownText, key.Owner) : origins[key.Owner];
        ErrorKey sourceKey = key with { Owner = origin.Start };
        bool isOwn = origin is { Text: not null, IsInherited: false } && origin.Text == ownText;
        if (isOwn && error.MissingMember is { } missing && WasMissing(origin.Start, missing))
        {
            // Any child that follows a missing element breaks the content model. That only repeats the old error.
            return null;
        }

        if (error.IsFatal || origin.Text is null || !GetUnmatched(origin.Text).TryGetValue(sourceKey, out int unmatchedCount))
        {
            return error;
        }

        if (isOwn && unmatchedCount > 0)
        {
            _unmatched[origin.Text][sourceKey]--;
            return null;
        }

        // The model does not hold unknown content, so the user could not remove it. Refusing it would make its object impossible to move.
        bool isUnknownContent =
            error.Rule is XmlRules.UnknownElement or XmlRules.UnknownAttribute or XmlRules.UnexpectedText or XmlRules.Namespace;
        if (!isUnknownContent || origin.IsUntyped || key.Owner == ErrorKey.WholeDocument)
        {
            return error;
        }

        string how =
            origin.Text != ownText ? "is imported from another file"
            : origin.IsInherited ? "is taken over from the object that this one replaces"
            : "is copied with its object";
        return error with
        {
            Rule = XmlRules.ContentImported,
            Severity = Severity.Warning,
            Message = $"unknown content {how}: {error.Message}",
        };
    }

    private bool WasMissing(int owner, string member) =>
        GetUnmatched(ownText!).ContainsKey(new ErrorKey(owner, Descendant: null, XmlRules.MissingElement, member))
        || GetUnmatched(ownText!).ContainsKey(new ErrorKey(owner, Descendant: null, XmlRules.Occurrence, member));

    private Dictionary<ErrorKey, int> GetUnmatched(LoadedText text)
    {
        if (!_unmatched.TryGetValue(text, out Dictionary<ErrorKey, int>? counts))
        {
            HashSet<int> used = [.. _usedStarts[text]];
            counts = ErrorKey.Locate(text.Bytes, text.RootStart, text.Errors, used.Contains).CountBy(key => key).ToDictionary();
            _unmatched[text] = counts;
        }

        return counts;
    }
}
