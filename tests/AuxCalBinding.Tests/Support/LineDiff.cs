namespace AuxCalBinding.Tests.Support;

/// <summary>The removed and added lines between two texts, with their numbers.</summary>
internal static class LineDiff
{
    public static string Of(string before, string after)
    {
        string[] old = before.Split('\n');
        string[] current = after.Split('\n');

        // common[left, right] is the length of the longest common subsequence of the lines from these positions on.
        int[,] common = new int[old.Length + 1, current.Length + 1];
        for (int left = old.Length - 1; left >= 0; left--)
        {
            for (int right = current.Length - 1; right >= 0; right--)
            {
                common[left, right] =
                    old[left] == current[right]
                        ? common[left + 1, right + 1] + 1
                        : Math.Max(common[left + 1, right], common[left, right + 1]);
            }
        }

        var diff = new StringBuilder();
        for (int left = 0, right = 0; left < old.Length || right < current.Length;)
        {
            if (left < old.Length && right < current.Length && old[left] == current[right])
            {
                left++;
                right++;
                continue;
            }

            bool isRemoved = right == current.Length || (left < old.Length && common[left + 1, right] >= common[left, right + 1]);
            string line = isRemoved ? $"-{left + 1,3} {old[left]}\n" : $"+{right + 1,3} {current[right]}\n";
            diff.Append(line);
            if (isRemoved)
            {
                left++;
            }
            else
            {
                right++;
            }
        }

        return diff.ToString().Replace("\r", "␍", StringComparison.Ordinal);
    }

    /// <summary>What is left of both texts without the start and the end that they share.</summary>
    public static (string Before, string After) TrimCommonEnds(string before, string after)
    {
        int start = before.AsSpan().CommonPrefixLength(after);
        int end = 0;
        while (end < Math.Min(before.Length, after.Length) - start && before[^(end + 1)] == after[^(end + 1)])
        {
            end++;
        }

        return (before[start..^end], after[start..^end]);
    }
}
