namespace AuxCalBinding.Model;

/// <summary>The XML element and attribute names that hand-written code needs. The JSON form uses them as keys.</summary>
internal static class ElementNames
{
    public const string Root = "auxiliaryCalibration";
    public const string SchemaVersion = "schemaVersion";
    public const string RecordList = "calibrationParamsList";
    public const string Record = "calibrationParams";
    public const string Swath = "swath";
    public const string Polarisation = "polarisation";
    public const string Values = "values";
}
