using System.IO.Enumeration;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Cli.Arguments;

/// <summary>Expands * and ? as the shells of other systems do, since those of Windows leave it to the program.</summary>
internal static class Wildcards
{
    /// <summary>A pattern that matches nothing stays as it is, and so does the text of a description.</summary>
    public static string[] Expand(string[] args) =>
        [
            .. args.SelectMany(
                (word, index) =>
                    word.StartsWith('-') || (index > 0 && args[index - 1] == Parameters.Description)
                        ? [word]
                        : Matches(word).DefaultIfEmpty(word)
            ),
        ];

    private static IEnumerable<string> Matches(string pattern)
    {
        // The prefix of a long path has a question mark of its own.
        int root = Path.GetPathRoot(pattern.AsSpan()).Length;
        return pattern.AsSpan(root).ContainsAny('*', '?')
            ? pattern[root..]
                .Split([Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries)
                .Aggregate((IEnumerable<string>)[pattern[..root]], (folders, step) => folders.SelectMany(folder => Below(folder, step)))
                .Where(path => Location.Look(path).Kind != FileKind.Missing)
            : [];
    }

    private static IEnumerable<string> Below(string folder, string step)
    {
        if (!step.AsSpan().ContainsAny('*', '?'))
        {
            return [Path.Join(folder, step)];
        }

        string[] names = Location.Look(folder.Length == 0 ? "." : folder) is { Kind: FileKind.Folder } found ? found.List() : [];
        return names
            .Where(name => (step.StartsWith('.') || !name.StartsWith('.')) && FileSystemName.MatchesSimpleExpression(step, name))
            .Select(name => Path.Join(folder, name));
    }
}
