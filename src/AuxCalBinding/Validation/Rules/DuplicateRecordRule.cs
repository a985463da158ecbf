using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>Requires that no two records have the same swath and polarisation.</summary>
internal static class DuplicateRecordRule
{
    public static void Apply(List<RecordCheck> checks)
    {
        // The key is the swath and the polarisation, packed into one int.
        Dictionary<int, int> firstOrdinals = new(checks.Count);
        foreach (RecordCheck check in checks)
        {
            int key = ((int)check.Record.Swath << 8) | (int)check.Record.Polarisation;
            if (!firstOrdinals.TryAdd(key, check.Ordinal))
            {
                string text =
                    $"found it again as record {check.Ordinal}, expected it only as record {firstOrdinals[key]}; "
                    + "remove or rename the wrong one";
                check.ReportAtSwath(new Diagnostic(AuxCalRules.DuplicateRecord, text));
            }
        }
    }
}
