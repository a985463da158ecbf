using System.Numerics;
using System.Text;
using AuxCalBinding.Documents;
using AuxCalBinding.Model;
using AuxCalBinding.Packaging;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Xml;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Formats;

/// <summary>
/// Builds a model from the JSON form and validates it. It remembers the position of each value, so that findings give lines in the
/// JSON.
/// </summary>
internal sealed class JsonCalibrationReader(AuxCalSchema schema) : IElementPositions
{
    // For each object of the model, the members of the JSON object that it was read from.
    private readonly Dictionary<object, Dictionary<string, LocatedJsonValue>> _members = [];

    /// <exception cref="DocumentFormatException">The JSON is malformed, or is not the JSON form of a calibration.</exception>
    public static AuxCalDocument Read(ProductInput input, ReadLimits limits, OptionalRules? optionalRules = null)
    {
        string? path = input.DataPath;
        ReadOnlyMemory<byte> text = SourceText.Decode(input.Data).Utf8;
        Dictionary<string, LocatedJsonValue> root = LocatedJsonValue
            .Parse(text, path)
            .ReadMembers([ElementNames.SchemaVersion, ElementNames.RecordList], []);
        AuxCalSchema schema = ReadSchemaVersion(root[ElementNames.SchemaVersion]);
        var reader = new JsonCalibrationReader(schema);

        // MATLAB writes a list of one record as that record alone.
        LocatedJsonValue list = root[ElementNames.RecordList];
        List<LocatedJsonValue> records = list.IsObject ? [list] : list.ReadItems();
        var calibration = new AuxiliaryCalibration { CalibrationParamsList = records.ConvertAll(reader.ReadRecord) };
        reader._members[calibration] = root;

        var diagnostics = new DiagnosticLog(limits.MaxListedPerRule);
        AuxCalRules.Apply(calibration, schema.Version, reader).ForEach(violation => diagnostics.Add(violation.Diagnostic));
        if (SchemaTypes.CalibrationParamsList.Elements[0].ValidateOccurrences(records.Count) is { } wrongRecordCount)
        {
            diagnostics.Add(wrongRecordCount with { Offset = list.Offset });
        }

        reader.CheckUnits(calibration, diagnostics);
        optionalRules?.Invoke(calibration, schema.Version, reader, isComplete: true).ForEach(diagnostics.Add);
        IReadOnlyList<Finding> findings = diagnostics.ToFindings(path, text.Span, place => RecordLocations.Describe(place, reader));
        return new AuxCalDocument(calibration, schema, findings, input, limits);
    }

    public bool WasRead(object owner, string element) => true;

    public int GetOffset(object owner, string element, int? number)
    {
        LocatedJsonValue value = _members[owner][element];
        if (number is not { } numberIndex || !value.IsArray)
        {
            return value.Offset;
        }

        bool isComplex = ((AntennaPattern)owner).StoredDecibels is null;
        int itemIndex = isComplex ? numberIndex / 2 : numberIndex;
        return value.ReadItems()[itemIndex].Offset;
    }

    private static AuxCalSchema ReadSchemaVersion(LocatedJsonValue value)
    {
        const string Expected = "the string \"2.10\" or \"2.9\"";
        string version = value.ReadString(Expected);
        return Array.Find([AuxCalSchema.Version210, AuxCalSchema.Version29], known => known.Version.Name == version)
            ?? throw value.CreateMismatchError(Expected, XmlRules.FixedValue);
    }

    private static T ReadEnum<T>(LocatedJsonValue value, SimpleType<T> type)
    {
        if (type.Parse(Encoding.UTF8.GetBytes(value.ReadString()), out T result) is { } error)
        {
            throw value.CreateError(error.Rule, error.Message);
        }

        return result;
    }

    // MATLAB writes an array of one number as that number alone.
    private static double[] ReadReals(LocatedJsonValue values) =>
        values.IsArray ? [.. values.ReadItems().Select(item => item.ReadNumber())] : [values.ReadNumber()];

    private static Complex ReadPair(LocatedJsonValue pair) =>
        pair.IsArray && pair.ReadItems() is [LocatedJsonValue real, LocatedJsonValue imaginary]
            ? new Complex(real.ReadNumber(), imaginary.ReadNumber())
            : throw pair.CreateMismatchError("a pair [I, Q] of two numbers; plain gains in dB belong to schemaVersion \"2.9\"");

    private static string? ReadUnits(Dictionary<string, LocatedJsonValue> members, string key) =>
        members.TryGetValue(key + JsonCalibrationWriter.UnitsSuffix, out LocatedJsonValue units) && !units.IsNull
            ? units.ReadString()
            : null;

    /// <summary>Reads the members of a pattern, or those of a record if <paramref name="pattern"/> is null.</summary>
    private static Dictionary<string, LocatedJsonValue> ReadMembers(LocatedJsonValue owner, PatternField? pattern)
    {
        string[] scalarKeys = [.. ScalarField.InFileOrder.Where(field => field.Pattern == pattern).Select(field => field.ElementName)];
        string[] numericKeys = pattern is null ? scalarKeys : [.. scalarKeys, ElementNames.Values];
        string[] otherKeys = pattern is null
            ? [ElementNames.Swath, ElementNames.Polarisation, .. PatternField.All.Select(field => field.ElementName)]
            : [];
        string[] unitsKeys = Array.ConvertAll(numericKeys, key => key + JsonCalibrationWriter.UnitsSuffix);
        return owner.ReadMembers(required: [.. otherKeys, .. numericKeys], optional: unitsKeys);
    }

    // A JSON string can hold characters that XML cannot, such as U+0001, and units are the only free text in the format.
    private void CheckUnits(AuxiliaryCalibration calibration, DiagnosticLog diagnostics)
    {
        foreach ((int index, CalibrationParams record) in calibration.CalibrationParamsList.Index())
        {
            ElementPath place = RecordLocations.LocateRecord(record, index + 1);
            CheckUnits(record, place, diagnostics);
            foreach (PatternField field in PatternField.All)
            {
                CheckUnits(field.GetPattern(record)!, new ElementPath(place, field.ElementName), diagnostics);
            }
        }
    }

    private void CheckUnits(object owner, ElementPath place, DiagnosticLog diagnostics)
    {
        Dictionary<string, LocatedJsonValue> members = _members[owner];
        foreach (string element in members.Keys)
        {
            if (ReadUnits(members, element) is { } units && StringType.ValidateCharacters(units) is { } diagnostic)
            {
                int offset = members[element + JsonCalibrationWriter.UnitsSuffix].Offset;
                diagnostics.Add(diagnostic with { ElementPath = new ElementPath(place, element), Offset = offset });
            }
        }
    }

    private CalibrationParams ReadRecord(LocatedJsonValue value)
    {
        var record = CalibrationParams.CreateEmpty();
        Dictionary<string, LocatedJsonValue> members = ReadMembers(value, pattern: null);
        _members[record] = members;
        record.Swath = ReadEnum(members[ElementNames.Swath], SchemaTypes.Swath);
        record.Polarisation = ReadEnum(members[ElementNames.Polarisation], SchemaTypes.Polarisation);
        record.ElevationAntennaPattern = ElevationAntennaPattern.CreateEmpty();
        record.AzimuthAntennaPattern = AzimuthAntennaPattern.CreateEmpty();
        record.AzimuthAntennaElementPattern = AzimuthAntennaElementPattern.CreateEmpty();
        foreach (PatternField field in PatternField.All)
        {
            AntennaPattern pattern = field.GetPattern(record)!;
            _members[pattern] = ReadMembers(members[field.ElementName], field);
            pattern.UnitsOfValues = ReadUnits(_members[pattern], ElementNames.Values);
        }

        LocatedJsonValue elevation = _members[record.ElevationAntennaPattern][ElementNames.Values];
        if (schema.Version.HasPhase)
        {
            record.ElevationAntennaPattern.Values = [.. elevation.ReadItems().Select(ReadPair)];
        }
        else
        {
            record.ElevationAntennaPattern.ValuesDb = ReadReals(elevation);
        }

        record.AzimuthAntennaPattern.Values = ReadReals(_members[record.AzimuthAntennaPattern][ElementNames.Values]);
        record.AzimuthAntennaElementPattern.Values = ReadReals(_members[record.AzimuthAntennaElementPattern][ElementNames.Values]);
        foreach (ScalarField field in ScalarField.InFileOrder)
        {
            Dictionary<string, LocatedJsonValue> owner = field.Pattern is null ? members : _members[field.Pattern.GetPattern(record)!];
            field.SetValue(record, owner[field.ElementName].ReadNumber());
            field.SetUnits(record, ReadUnits(owner, field.ElementName));
        }

        return record;
    }
}
