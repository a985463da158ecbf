using System.IO.Enumeration;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Cli.Arguments;

/// <summary>
/// Expands * and ? in path arguments on Windows, whose shells leave that to the program. It follows the rules of Unix shells.
/// </summary>
internal static class PathWildcardExpander
{
    /// <summary>Replaces each pattern with the paths that it matches. A pattern that matches nothing is kept as it is.</summary>
    public static string[] Expand(string[] args)
    {
        List<string> expanded = [];
        foreach ((int index, string argument) in args.Index())
        {
            bool isOption = argument.StartsWith('-');
            bool isDescriptionText = index > 0 && args[index - 1] == ParameterFactory.DescriptionOptionName;
            expanded.AddRange(isOption || isDescriptionText ? [argument] : FindMatches(argument).DefaultIfEmpty(argument));
        }

        return [.. expanded];
    }

    private static IEnumerable<string> FindMatches(string pattern)
    {
        // The root is not searched for wildcards, because the long-path prefix \\?\ contains a question mark.
        int rootLength = Path.GetPathRoot(pattern.AsSpan()).Length;
        if (!pattern.AsSpan(rootLength).ContainsAny('*', '?'))
        {
            return [];
        }

        char[] separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];
        IEnumerable<string> paths = [pattern[..rootLength]];
        foreach (string segment in pattern[rootLength..].Split(separators, StringSplitOptions.RemoveEmptyEntries))
        {
            paths = paths.SelectMany(folder => ExpandSegment(folder, segment));
        }

        return paths.Where(path => ResolvedPath.Resolve(path).Kind != FileKind.Missing);
    }

    private static IEnumerable<string> ExpandSegment(string folder, string segment)
    {
        if (!segment.AsSpan().ContainsAny('*', '?'))
        {
            return [Path.Join(folder, segment)];
        }

        ResolvedPath location = ResolvedPath.Resolve(folder.Length == 0 ? "." : folder);
        string[] names = location.Kind == FileKind.Folder ? location.ListNames() : [];

        // As in a Unix shell, a name that begins with a dot matches only a pattern that begins with one.
        return names
            .Where(name => (segment.StartsWith('.') || !name.StartsWith('.')) && FileSystemName.MatchesSimpleExpression(segment, name))
            .Select(name => Path.Join(folder, name));
    }
}
