using AuxCalBinding.Features.Editing;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding;

/// <summary>
/// A table of new values for antenna patterns, or of offsets to add to them, read from CSV or similar text as spreadsheets and scripts
/// save it. The angles are in the column angle_deg, measured from the pattern's centre, or elevation_deg, measured from nadir. The values
/// are in gain_db, optionally with phase_rad, or else in real and imaginary. Optional columns for swath, polarisation and pattern, as in
/// <see cref="AuxCalCsv"/>, say which rows belong to which pattern.
/// </summary>
public sealed class PatternTable
{
    private readonly ILookup<TableKey, TableRow> _rowsByKey;
    private readonly TableHeader _header;
    private readonly TableColumnNames _columnNames;
    private readonly string? _path;

    private PatternTable(ReadOnlyMemory<byte> bytes, TableColumnNames columnNames, ReadLimits? limits, string? path)
    {
        var text = new DelimitedTextReader(bytes.Span, limits ?? ReadLimits.Default, path);
        _header = TableHeaderFinder.Find(text, columnNames, path);
        _rowsByKey = TableReader.ReadRows(text, _header, path).ToLookup(row => row.Key);
        _columnNames = columnNames;
        _path = path;
        IgnoredColumns = [.. _header.IgnoredNames];
    }

    /// <summary>Whether the table has a pattern column, so that it can hold rows for several kinds of pattern.</summary>
    public bool HasPatternColumn => _header.Has(TableColumn.Pattern);

    /// <summary>
    /// Whether the angles are in the column elevation_deg, which is measured from nadir. The position of such a table on a pattern
    /// depends on the roll, so set <see cref="TableOptions.RollFrom"/> or <see cref="TableOptions.Roll"/>.
    /// </summary>
    public bool CountsFromNadir => _header.NadirAngleName is not null;

    /// <summary>The names of the columns that were not recognised, and so are ignored.</summary>
    public IReadOnlyList<string> IgnoredColumns { get; }

    /// <summary>Reads a table of values from a file.</summary>
    /// <exception cref="DocumentFormatException">The table is malformed or ambiguous.</exception>
    /// <exception cref="IOException">The path cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be read.</exception>
    public static PatternTable Load(string path, ReadLimits? limits = null) =>
        new(ResolvedPath.Resolve(path).ReadAllBytes(limits ?? ReadLimits.Default), TableColumnNames.ForValues, limits, path);

    /// <summary>Reads a table of values from the rest of a stream, and leaves the stream open.</summary>
    /// <exception cref="DocumentFormatException">The table is malformed or ambiguous.</exception>
    public static PatternTable Load(Stream stream, ReadLimits? limits = null) =>
        new(BoundedStreamReader.Read(stream, null, limits ?? ReadLimits.Default), TableColumnNames.ForValues, limits, path: null);

    /// <summary>Reads a table of offsets from a file. Its columns are offset_db and, optionally, offset_rad or offset_deg.</summary>
    /// <inheritdoc cref="Load(string, ReadLimits?)" path="/exception"/>
    public static PatternTable LoadOffsets(string path, ReadLimits? limits = null) =>
        new(ResolvedPath.Resolve(path).ReadAllBytes(limits ?? ReadLimits.Default), TableColumnNames.ForOffsets, limits, path);

    /// <summary>Reads a table of offsets from the rest of a stream, and leaves the stream open.</summary>
    /// <inheritdoc cref="Load(Stream, ReadLimits?)" path="/exception"/>
    public static PatternTable LoadOffsets(Stream stream, ReadLimits? limits = null) =>
        new(BoundedStreamReader.Read(stream, null, limits ?? ReadLimits.Default), TableColumnNames.ForOffsets, limits, path: null);

    /// <summary>
    /// Whether the table has rows for one pattern of a record. A table without columns for swath, polarisation and pattern has rows
    /// for every pattern.
    /// </summary>
    public bool HasRowsFor(CalibrationParams record, PatternKind kind) => GetRows(record, kind).Any();

    /// <summary>
    /// Lists the swaths and polarisations, such as "WV2 VH", that the table has rows for but the calibration has no record of.
    /// Those rows would go unused.
    /// </summary>
    public IReadOnlyList<string> FindUnmatched(AuxiliaryCalibration calibration)
    {
        ArgumentNullException.ThrowIfNull(calibration);
        return
        [
            .. _rowsByKey
                .Select(rows => rows.Key with { Pattern = null })
                .Distinct()
                .Where(key => key.Swath is not null || key.Polarisation is not null)
                .Where(key => !calibration.CalibrationParamsList.Exists(record => IsForRecord(key, record)))
                .Select(key => $"{key.Swath} {key.Polarisation}".Trim()),
        ];
    }

    /// <summary>
    /// Resamples the table onto the angles of a pattern, and gives the pattern a new array of values. Gains are interpolated in dB, and
    /// real and imaginary parts linearly. Complex values keep their phase if the table has none, and a pattern in dB takes only the gain.
    /// Offsets are added to the old values. They need only cover the nominal beam, or the main lobe of an azimuth pattern, and the first
    /// and last offsets apply beyond the ends of the table. A placeholder pattern is left unchanged, and so is any pattern if this throws.
    /// </summary>
    /// <exception cref="DocumentFormatException">The rows are missing or ambiguous, or do not cover the angles.</exception>
    /// <exception cref="InvalidOperationException">The pattern is empty, or its increment is not positive.</exception>
    public void ApplyTo(CalibrationParams record, PatternKind kind) => ApplyTo(record, kind, new TableOptions());

    /// <inheritdoc cref="ApplyTo(CalibrationParams, PatternKind)"/>
    /// <exception cref="ArgumentException">The options give both a roll and an image to take the roll from.</exception>
    public void ApplyTo(CalibrationParams record, PatternKind kind, TableOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (options is { HasRoll: true, RollFrom: not null })
        {
            throw new ArgumentException("Give either Roll or RollFrom, not both.", nameof(options));
        }

        IEnumerable<TableRow> rows = GetRows(record, kind);
        string patternName = $"{PatternField.FromKind(kind).Label} of {record}";
        if (!rows.Any())
        {
            throw TableCell.AtStartOfLine(1).CreateException(_path, $"found no rows for the {patternName}", TableRules.Coverage);
        }

        if (record.GetPattern(kind) is not { IsPlaceholder: false } pattern)
        {
            return;
        }

        if (_header.NadirAngleName is { } columnName && kind != PatternKind.Elevation)
        {
            string message = $"found {columnName}, expected angle_deg, since the angles of the {patternName} lie along the track";
            throw columnName.CreateException(_path, message);
        }

        var curve = new TableCurve(rows, GetCentreAngle(record.Swath, options), _columnNames, _path);
        if (!pattern.Grid.CanInterpolate)
        {
            throw new InvalidOperationException(
                $"The {patternName} has {MessageText.FormatCount(pattern.Length, "value")} "
                    + $"and the increment {MessageText.FormatNumber(pattern.Grid.Increment)}, so it has no angles to resample onto."
            );
        }

        var editor = new PatternTableEditor(curve, pattern, record.Swath, patternName, options);
        if (_columnNames.IsForOffsets)
        {
            editor.AddOffsets();
        }
        else
        {
            editor.ReplaceValues();
        }
    }

    private static bool IsForRecord(TableKey key, CalibrationParams record) =>
        (key.Swath is null || key.Swath == record.Swath) && (key.Polarisation is null || key.Polarisation == record.Polarisation);

    /// <summary>
    /// Returns the angle in the table that corresponds to the centre of a swath's pattern: 0 for angle_deg, and the roll for elevation_deg.
    /// </summary>
    private double GetCentreAngle(Swath swath, TableOptions options)
    {
        if (_header.NadirAngleName is not { } columnName)
        {
            return 0;
        }

        if (options.RollFrom is not { } image)
        {
            return options.Roll;
        }

        if (image.FindRoll(swath) is not { } swathRoll)
        {
            string message =
                $"found angles from nadir for {swath}, but the image gives no roll for that swath, since it shows only "
                + $"{string.Join(", ", image.Rolls.Select(roll => roll.Swath))}; choose among those, or take an image of {swath}";
            throw columnName.CreateException(_path, message, TableRules.Coverage);
        }

        return swathRoll.Mean;
    }

    private IEnumerable<TableRow> GetRows(CalibrationParams record, PatternKind kind)
    {
        ArgumentNullException.ThrowIfNull(record);
        var key = new TableKey(
            _header.Has(TableColumn.Swath) ? record.Swath : null,
            _header.Has(TableColumn.Polarisation) ? record.Polarisation : null,
            _header.Has(TableColumn.Pattern) ? kind : null
        );
        return _rowsByKey[key];
    }
}
