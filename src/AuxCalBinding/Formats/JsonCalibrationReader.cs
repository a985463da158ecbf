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
internal sealed class JsonCalibrationReader(AuxCalSchema schema) : IPositions
{
    // For each object of the model, the members of the JSON object that it was read from.
    private readonly Dictionary<object, Dictionary<string, JsonValue>> _members = [];

    /// <exception cref="DocumentFormatException">The JSON is malformed, or is not the JSON form of a calibration.</exception>
    public static AuxCalDocument Read(ProductInput input, ReadLimits limits, FurtherRules? further = null)
    {
        string? path = input.DataPath;
        ReadOnlyMemory<byte> text = SourceText.Decode(input.Data).Utf8;
        Dictionary<string, JsonValue> root = JsonValue.Parse(text, path).Members([Elements.SchemaVersion, Elements.List], []);
        AuxCalSchema schema = ReadSchemaVersion(root[Elements.SchemaVersion]);
        var reader = new JsonCalibrationReader(schema);

        // MATLAB writes a list of one record as that record alone.
        JsonValue list = root[Elements.List];
        List<JsonValue> records = list.IsObject ? [list] : list.Items();
        var calibration = new AuxiliaryCalibration { CalibrationParamsList = records.ConvertAll(reader.ReadRecord) };
        reader._members[calibration] = root;

        var diagnostics = new FaultLog();
        AuxCalRules.Apply(calibration, schema.Version, reader).ForEach(violation => diagnostics.Add(violation.Fault));
        if (SchemaTypes.CalibrationParamsList.Elements[0].CheckOccurrences(records.Count) is { } wrongRecordCount)
        {
            diagnostics.Add(wrongRecordCount with { Offset = list.Offset });
        }

        reader.CheckUnits(calibration, diagnostics);
        further?.Invoke(calibration, schema.Version, reader, isComplete: true).ForEach(diagnostics.Add);
        IReadOnlyList<Finding> findings = diagnostics.ToFindings(path, text.Span, place => PlaceNames.Of(place, reader));
        return new AuxCalDocument(calibration, schema, findings, input, limits);
    }

    public bool IsKnown(object owner, string element) => true;

    public int OffsetOf(object owner, string element, int? number)
    {
        JsonValue value = _members[owner][element];
        if (number is not { } numberIndex || !value.IsArray)
        {
            return value.Offset;
        }

        bool isComplex = ((AntennaPattern)owner).Decibels is null;
        int itemIndex = isComplex ? numberIndex / 2 : numberIndex;
        return value.Items()[itemIndex].Offset;
    }

    private static AuxCalSchema ReadSchemaVersion(JsonValue value)
    {
        const string Expected = "the string \"2.10\" or \"2.9\"";
        string version = value.AsString(Expected);
        return Array.Find([AuxCalSchema.Version210, AuxCalSchema.Version29], known => known.Version.Name == version)
            ?? throw value.Unexpected(Expected, XmlRules.FixedValue);
    }

    private static T ReadEnum<T>(JsonValue value, SimpleType<T> type)
    {
        if (type.Parse(Encoding.UTF8.GetBytes(value.AsString()), out T result) is { } error)
        {
            throw value.Failure(error.Rule, error.Text);
        }

        return result;
    }

    // MATLAB writes an array of one number as that number alone.
    private static double[] ReadReals(JsonValue values) =>
        values.IsArray ? [.. values.Items().Select(item => item.AsNumber())] : [values.AsNumber()];

    private static Complex ReadPair(JsonValue pair) =>
        pair.IsArray && pair.Items() is [JsonValue real, JsonValue imaginary]
            ? new Complex(real.AsNumber(), imaginary.AsNumber())
            : throw pair.Unexpected("a pair [I, Q] of two numbers; plain gains in dB belong to schemaVersion \"2.9\"");

    private static string? ReadUnits(Dictionary<string, JsonValue> members, string key) =>
        members.TryGetValue(key + JsonCalibrationWriter.UnitsSuffix, out JsonValue units) && !units.IsNull ? units.AsString() : null;

    /// <summary>Reads the members of a pattern, or those of a record if <paramref name="pattern"/> is null.</summary>
    private static Dictionary<string, JsonValue> ReadMembers(JsonValue owner, PatternField? pattern)
    {
        string[] scalarKeys = [.. ScalarField.InOrder.Where(field => field.Pattern == pattern).Select(field => field.Element)];
        string[] numericKeys = pattern is null ? scalarKeys : [.. scalarKeys, Elements.Values];
        string[] otherKeys = pattern is null
            ? [Elements.Swath, Elements.Polarisation, .. PatternField.All.Select(field => field.Element)]
            : [];
        string[] unitsKeys = Array.ConvertAll(numericKeys, key => key + JsonCalibrationWriter.UnitsSuffix);
        return owner.Members(required: [.. otherKeys, .. numericKeys], optional: unitsKeys);
    }

    // A JSON string can hold characters that XML cannot, such as U+0001, and units are the only free text in the format.
    private void CheckUnits(AuxiliaryCalibration calibration, FaultLog diagnostics)
    {
        foreach ((int index, CalibrationParams record) in calibration.CalibrationParamsList.Index())
        {
            Place place = PlaceNames.OfRecord(record, index + 1);
            CheckUnits(record, place, diagnostics);
            foreach (PatternField field in PatternField.All)
            {
                CheckUnits(field.Of(record)!, new Place(place, field.Element), diagnostics);
            }
        }
    }

    private void CheckUnits(object owner, Place place, FaultLog diagnostics)
    {
        Dictionary<string, JsonValue> members = _members[owner];
        foreach (string element in members.Keys)
        {
            if (ReadUnits(members, element) is { } units && StringType.FindIllegal(units) is { } diagnostic)
            {
                int offset = members[element + JsonCalibrationWriter.UnitsSuffix].Offset;
                diagnostics.Add(diagnostic with { Place = new Place(place, element), Offset = offset });
            }
        }
    }

    private CalibrationParams ReadRecord(JsonValue value)
    {
        var record = CalibrationParams.CreateEmpty();
        Dictionary<string, JsonValue> members = ReadMembers(value, pattern: null);
        _members[record] = members;
        record.Swath = ReadEnum(members[Elements.Swath], SchemaTypes.Swath);
        record.Polarisation = ReadEnum(members[Elements.Polarisation], SchemaTypes.Polarisation);
        record.ElevationAntennaPattern = ElevationAntennaPattern.CreateEmpty();
        record.AzimuthAntennaPattern = AzimuthAntennaPattern.CreateEmpty();
        record.AzimuthAntennaElementPattern = AzimuthAntennaElementPattern.CreateEmpty();
        foreach (PatternField field in PatternField.All)
        {
            AntennaPattern pattern = field.Of(record)!;
            _members[pattern] = ReadMembers(members[field.Element], field);
            pattern.UnitsOfValues = ReadUnits(_members[pattern], Elements.Values);
        }

        JsonValue elevation = _members[record.ElevationAntennaPattern][Elements.Values];
        if (schema.Version.HasPhase)
        {
            record.ElevationAntennaPattern.Values = [.. elevation.Items().Select(ReadPair)];
        }
        else
        {
            record.ElevationAntennaPattern.ValuesDb = ReadReals(elevation);
        }

        record.AzimuthAntennaPattern.Values = ReadReals(_members[record.AzimuthAntennaPattern][Elements.Values]);
        record.AzimuthAntennaElementPattern.Values = ReadReals(_members[record.AzimuthAntennaElementPattern][Elements.Values]);
        foreach (ScalarField field in ScalarField.InOrder)
        {
            Dictionary<string, JsonValue> owner = field.Pattern is null ? members : _members[field.Pattern.Of(record)!];
            field.SetValue(record, owner[field.Element].AsNumber());
            field.SetUnits(record, ReadUnits(owner, field.Element));
        }

        return record;
    }
}
