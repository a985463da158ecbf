namespace AuxCalBinding.Tests.Library.Features.Editing;

/// <summary>Shortens the documents of tests whose time grows with the number of records.</summary>
internal static class QuickDocuments
{
    /// <summary>Removes the records of all other swaths, unless the trials run in full, as they do in CI.</summary>
    public static AuxCalDocument InQuickRunsKeepOnly(this AuxCalDocument document, params Swath[] swaths)
    {
        if (!TrialLength.IsFull)
        {
            document.Calibration.CalibrationParamsList.RemoveAll(record => !swaths.Contains(record.Swath));
        }

        return document;
    }
}
