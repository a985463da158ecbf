using AuxCalBinding.Features.Editing;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding;

/// <summary>
/// New values for patterns, or offsets to add to them, read from a table as spreadsheets and scripts save it. Its angles are angle_deg,
/// from the pattern's centre, or elevation_deg, from nadir. Values are gain_db, perhaps with phase_rad, or else real and imaginary.
/// Columns for swath, polarisation and pattern, as in <see cref="AuxCalCsv"/>, say which rows belong to which pattern.
/// </summary>
public sealed class PatternTable
{
    private readonly ILookup<(Swath?, Polarisation?, PatternKind?), TableRow> _rows;
    private readonly (Swath? Swath, Polarisation? Polarisation, PatternKind? Pattern) _anyKey;
    private readonly TableVocabulary _vocabulary;
    private readonly Cell? _fromNadir;
    private readonly string? _path;

    private PatternTable(ReadOnlyMemory<byte> bytes, TableVocabulary vocabulary, ReadLimits? limits, string? path)
    {
        var text = new DelimitedText(bytes.Span, limits ?? ReadLimits.Default, path);
        List<TableRow> rows = TableReader.Read(text, vocabulary, path, out TableHeader header);
        (IgnoredColumns, _fromNadir, _vocabulary) = ([.. header.IgnoredNames], header.FromNadir, vocabulary);
        (_rows, _anyKey, _path) = (rows.ToLookup(row => row.Key), rows[0].Key, path);
    }

    /// <summary>Whether the table has a pattern column, so that it can hold rows for several kinds of pattern.</summary>
    public bool HasPatternColumn => _anyKey.Pattern is not null;

    /// <summary>
    /// Whether the angles are elevation_deg, which counts from nadir. Where such a table lands on a pattern depends on the roll, so
    /// give <see cref="TableOptions.RollFrom"/> or <see cref="TableOptions.Roll"/>.
    /// </summary>
    public bool CountsFromNadir => _fromNadir is not null;

    /// <summary>The names of the columns that mean nothing here, and so are passed over.</summary>
    public IReadOnlyList<string> IgnoredColumns { get; }

    /// <summary>Reads a table of values from a file.</summary>
    /// <exception cref="DocumentFormatException">The table is malformed or ambiguous.</exception>
    /// <exception cref="IOException">The path cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be read.</exception>
    public static PatternTable Load(string path, ReadLimits? limits = null) =>
        new(Location.Look(path).Read(limits ?? ReadLimits.Default), TableVocabulary.Values, limits, path);

    /// <summary>Reads a table of values from the rest of a stream, and leaves it open.</summary>
    /// <exception cref="DocumentFormatException">The table is malformed or ambiguous.</exception>
    public static PatternTable Load(Stream stream, ReadLimits? limits = null) =>
        new(BoundedInput.Read(stream, null, limits ?? ReadLimits.Default), TableVocabulary.Values, limits, null);

    /// <summary>Reads a table of offsets from a file. It has offset_db, and perhaps offset_rad or offset_deg for the phase.</summary>
    /// <inheritdoc cref="Load(string, ReadLimits?)" path="/exception"/>
    public static PatternTable LoadOffsets(string path, ReadLimits? limits = null) =>
        new(Location.Look(path).Read(limits ?? ReadLimits.Default), TableVocabulary.Offsets, limits, path);

    /// <summary>Reads a table of offsets from the rest of a stream, and leaves it open.</summary>
    /// <inheritdoc cref="Load(Stream, ReadLimits?)" path="/exception"/>
    public static PatternTable LoadOffsets(Stream stream, ReadLimits? limits = null) =>
        new(BoundedInput.Read(stream, null, limits ?? ReadLimits.Default), TableVocabulary.Offsets, limits, null);

    /// <summary>Whether the table has rows for a pattern. One that names no records and no patterns has them for any.</summary>
    public bool HasRowsFor(CalibrationParams record, PatternKind kind) => RowsFor(record, kind).Any();

    /// <summary>What the table has rows for, though no record of a calibration answers to it, such as "WV2 VH". They would go unused.</summary>
    public IReadOnlyList<string> FindUnmatched(AuxiliaryCalibration calibration)
    {
        ArgumentNullException.ThrowIfNull(calibration);
        return
        [
            .. _rows
                .Select(rows => (Swath: rows.Key.Item1, Polarisation: rows.Key.Item2))
                .Distinct()
                .Where(key => key != default)
                .Where(key =>
                    !calibration.CalibrationParamsList.Exists(record =>
                        (key.Swath ?? record.Swath) == record.Swath && (key.Polarisation ?? record.Polarisation) == record.Polarisation
                    )
                )
                .Select(key => $"{key.Swath} {key.Polarisation}".Trim()),
        ];
    }

    /// <summary>
    /// Resamples the table onto the angles of a pattern, which gets a new array. Gains are interpolated in dB, and real and
    /// imaginary parts linearly. Complex values keep their phase if the table gives none; a pattern in dB takes only the gain.
    /// Offsets are added. They need only cover the nominal beam, or an azimuth pattern's main lobe, and their end values hold beyond.
    /// A placeholder stays as it was, and so does any pattern if the table is refused.
    /// </summary>
    /// <exception cref="DocumentFormatException">The rows are missing or ambiguous, or do not cover the angles.</exception>
    /// <exception cref="InvalidOperationException">The pattern is empty, or its increment is not positive.</exception>
    public void ApplyTo(CalibrationParams record, PatternKind kind) => ApplyTo(record, kind, new TableOptions());

    /// <inheritdoc cref="ApplyTo(CalibrationParams, PatternKind)"/>
    /// <exception cref="ArgumentException">The options give both a roll and an image to take it from.</exception>
    public void ApplyTo(CalibrationParams record, PatternKind kind, TableOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (options is { HasRoll: true, RollFrom: not null })
        {
            throw new ArgumentException("Give either Roll or RollFrom, not both.", nameof(options));
        }

        IEnumerable<TableRow> rows = RowsFor(record, kind);
        string name = $"{PatternField.OfKind(kind).Label} of {record}";
        if (!rows.Any())
        {
            throw DelimitedText.Start.Refusal(_path, $"found no rows for the {name}", TableRules.Coverage);
        }

        if (record.GetPattern(kind) is not { IsPlaceholder: false } pattern)
        {
            return;
        }

        if (_fromNadir is { } column && kind != PatternKind.Elevation)
        {
            throw column.Refusal(_path, $"found {column}, expected angle_deg, since the angles of the {name} lie along the track");
        }

        var curve = new TableCurve(rows, OriginFor(record.Swath, options), _vocabulary, _path);
        if (!pattern.Grid.CanInterpolate)
        {
            throw new InvalidOperationException(
                $"The {name} has {Wording.Count(pattern.Length, "value")} and the increment {Wording.Number(pattern.Grid.Increment)}, "
                    + "so it has no angles to resample onto."
            );
        }

        var edit = new TableEdit(curve, pattern, record.Swath, name, options);
        if (_vocabulary.IsOffsets)
        {
            edit.Add();
        }
        else
        {
            edit.Replace();
        }
    }

    /// <summary>Gives the angle that the table has at the centre of a swath's pattern.</summary>
    private double OriginFor(Swath swath, TableOptions options)
    {
        if (_fromNadir is not { } column)
        {
            return 0;
        }

        if (options.RollFrom is not { } image)
        {
            return options.Roll;
        }

        return image.FindRoll(swath)?.Mean
            ?? throw column.Refusal(
                _path,
                $"found angles from nadir for {swath}, but the image gives no roll for that swath, since it shows only "
                    + $"{string.Join(", ", image.Rolls.Select(roll => roll.Swath))}; choose among those, or take an image of {swath}",
                TableRules.Coverage
            );
    }

    private IEnumerable<TableRow> RowsFor(CalibrationParams record, PatternKind kind)
    {
        ArgumentNullException.ThrowIfNull(record);
        return _rows[
            (
                _anyKey.Swath is null ? null : record.Swath,
                _anyKey.Polarisation is null ? null : record.Polarisation,
                _anyKey.Pattern is null ? null : kind
            )
        ];
    }
}
