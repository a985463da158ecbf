using System.Globalization;
using System.Numerics;
using AuxCalBinding.Formats;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Numbers;

namespace AuxCalBinding;

/// <summary>
/// Writes the patterns as a CSV table with one row for each value. The columns are swath, polarisation, pattern, index, angle_deg,
/// gain_db, real, imaginary and phase_rad. The last three are empty for values in dB.
/// </summary>
public static class AuxCalCsv
{
    // A computed angle such as 3 * 0.05 has a rounding error. Rounding removes it, so that users can join tables on the angle.
    private const int AngleDecimals = 12;

    /// <summary>Writes the table, and replaces an old file atomically.</summary>
    /// <exception cref="SaveRefusedException">The model is incomplete, or mixes the two versions.</exception>
    public static void Save(AuxCalDocument document, string path) => Exporter.WriteFile(document, path, Write);

    /// <summary>Writes the table, and leaves the stream open.</summary>
    /// <exception cref="SaveRefusedException">The model is incomplete, or mixes the two versions.</exception>
    public static void Save(AuxCalDocument document, Stream stream) => Exporter.WriteStream(document, stream, Write);

    /// <inheritdoc cref="Save(AuxCalDocument, Stream)"/>
    public static Task SaveAsync(AuxCalDocument document, Stream stream, CancellationToken cancellationToken = default) =>
        Exporter.WriteStreamAsync(document, stream, Write, cancellationToken);

    private static void Write(AuxCalDocument document, ByteBuffer text)
    {
        text.Append("swath,polarisation,pattern,index,angle_deg,gain_db,real,imaginary,phase_rad\n"u8);
        foreach (CalibrationParams record in document.Calibration.CalibrationParamsList)
        {
            foreach (PatternField field in PatternField.All)
            {
                WriteRows($"{record.Swath},{record.Polarisation},{field.ElementName},", field.GetPattern(record)!, text);
            }
        }
    }

    private static void WriteRows(string rowPrefix, AntennaPattern pattern, ByteBuffer text)
    {
        double[] gains = pattern.GetGainsDb();
        Complex[]? values = pattern is ElevationAntennaPattern { HasPhase: true } complex ? complex.Values : null;
        for (int index = 0; index < gains.Length; index++)
        {
            text.Append(rowPrefix);
            text.Append(index.ToString(CultureInfo.InvariantCulture));
            WriteCell(Math.Round(pattern.AngleAt(index), AngleDecimals), text);
            WriteCell(gains[index], text);
            WriteCell(values?[index].Real, text);
            WriteCell(values?[index].Imaginary, text);
            WriteCell(values?[index].Phase, text);
            text.Append((byte)'\n');
        }
    }

    private static void WriteCell(double? value, ByteBuffer text)
    {
        text.Append((byte)',');
        if (value is { } number)
        {
            RealFormatter.Write(number, text);
        }
    }
}
