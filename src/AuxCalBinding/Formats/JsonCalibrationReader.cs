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

/// <summary>Builds a model from JSON, and remembers where each part stood so that findings can point there.</summary>
internal sealed class JsonCalibrationReader(AuxCalSchema schema) : IPositions
{
    private readonly Dictionary<object, Dictionary<string, JsonValue>> _members = [];

    public static AuxCalDocument Read(ProductInput input, ReadLimits limits, FurtherRules? further = null)
    {
        string? path = input.DataPath;
        ReadOnlyMemory<byte> text = SourceText.Decode(input.Data).Utf8;
        Dictionary<string, JsonValue> root = JsonValue.Parse(text, path).Members([Elements.SchemaVersion, Elements.List], []);
        const string Versions = "the string \"2.10\" or \"2.9\"";
        string version = root[Elements.SchemaVersion].AsString(Versions);
        AuxCalSchema schema =
            Array.Find([AuxCalSchema.Version210, AuxCalSchema.Version29], known => known.Version.Name == version)
            ?? throw root[Elements.SchemaVersion].Unexpected(Versions, XmlRules.FixedValue);

        var reader = new JsonCalibrationReader(schema);
        JsonValue list = root[Elements.List];
        var calibration = new AuxiliaryCalibration
        {
            CalibrationParamsList = (list.IsObject ? [list] : list.Items()).ConvertAll(reader.ReadRecord),
        };
        reader._members[calibration] = root;
        var faults = new FaultLog();
        AuxCalRules.Apply(calibration, schema.Version, reader).ForEach(violation => faults.Add(violation.Fault));
        if (SchemaTypes.CalibrationParamsList.Elements[0].CheckOccurrences(calibration.CalibrationParamsList.Count) is { } fault)
        {
            faults.Add(fault with { Offset = list.Offset });
        }

        reader.CheckUnits(calibration, faults);
        further?.Invoke(calibration, schema.Version, reader, isComplete: true).ForEach(faults.Add);
        IReadOnlyList<Finding> findings = faults.ToFindings(path, text.Span, place => PlaceNames.Of(place, reader));
        return new AuxCalDocument(calibration, schema, findings, input, limits);
    }

    public bool IsKnown(object owner, string element) => true;

    public int OffsetOf(object owner, string element, int? number)
    {
        JsonValue value = _members[owner][element];
        return number is { } index && value.IsArray
            ? value.Items()[((AntennaPattern)owner).Decibels is null ? index / 2 : index].Offset
            : value.Offset;
    }

    private static T ReadName<T>(JsonValue value, SimpleType<T> type) =>
        type.Parse(Encoding.UTF8.GetBytes(value.AsString()), out T name) is { } fault ? throw value.Failure(fault.Rule, fault.Text) : name;

    // MATLAB writes an array of one as its item.
    private static double[] ReadReals(JsonValue values) =>
        values.IsArray ? [.. values.Items().Select(item => item.AsNumber())] : [values.AsNumber()];

    private static Complex ReadPair(JsonValue pair) =>
        pair.IsArray && pair.Items() is [JsonValue real, JsonValue imaginary]
            ? new Complex(real.AsNumber(), imaginary.AsNumber())
            : throw pair.Unexpected("a pair [I, Q] of two numbers; plain gains in dB belong to schemaVersion \"2.9\"");

    private static string? ReadUnits(Dictionary<string, JsonValue> members, string key) =>
        members.TryGetValue(key + JsonCalibrationWriter.UnitsSuffix, out JsonValue units) && !units.IsNull ? units.AsString() : null;

    private static Dictionary<string, JsonValue> MembersOf(JsonValue owner, PatternField? pattern)
    {
        string[] numbers =
        [
            .. ScalarField.InOrder.Where(field => field.Pattern == pattern).Select(field => field.Element),
            .. pattern is null ? [] : (string[])[Elements.Values],
        ];
        string[] others = pattern is null
            ? [Elements.Swath, Elements.Polarisation, .. PatternField.All.Select(field => field.Element)]
            : [];
        return owner.Members([.. others, .. numbers], Array.ConvertAll(numbers, key => key + JsonCalibrationWriter.UnitsSuffix));
    }

    // A JSON string can hold characters that XML cannot, such as U+0001, and units are the only free text in the format.
    private void CheckUnits(AuxiliaryCalibration calibration, FaultLog faults)
    {
        foreach ((int index, CalibrationParams record) in calibration.CalibrationParamsList.Index())
        {
            Place place = PlaceNames.OfRecord(record, index + 1);
            CheckUnits(record, place, faults);
            foreach (PatternField field in PatternField.All)
            {
                CheckUnits(field.Of(record)!, new Place(place, field.Element), faults);
            }
        }
    }

    private void CheckUnits(object owner, Place place, FaultLog faults)
    {
        Dictionary<string, JsonValue> members = _members[owner];
        foreach (string element in members.Keys)
        {
            if (ReadUnits(members, element) is { } units && StringType.FindIllegal(units) is { } fault)
            {
                int offset = members[element + JsonCalibrationWriter.UnitsSuffix].Offset;
                faults.Add(fault with { Place = new Place(place, element), Offset = offset });
            }
        }
    }

    private CalibrationParams ReadRecord(JsonValue value)
    {
        var record = CalibrationParams.CreateEmpty();
        Dictionary<string, JsonValue> members = _members[record] = MembersOf(value, null);
        record.Swath = ReadName(members[Elements.Swath], SchemaTypes.Swath);
        record.Polarisation = ReadName(members[Elements.Polarisation], SchemaTypes.Polarisation);
        record.ElevationAntennaPattern = ElevationAntennaPattern.CreateEmpty();
        record.AzimuthAntennaPattern = AzimuthAntennaPattern.CreateEmpty();
        record.AzimuthAntennaElementPattern = AzimuthAntennaElementPattern.CreateEmpty();
        foreach (PatternField field in PatternField.All)
        {
            AntennaPattern pattern = field.Of(record)!;
            _members[pattern] = MembersOf(members[field.Element], field);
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
