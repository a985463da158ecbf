using System.Globalization;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Numbers;

namespace AuxCalBinding.Features.Images;

/// <summary>Writes an <see cref="ImageImpact"/> as CSV, with one row for each sample of each annotated pattern.</summary>
internal static class ImpactCsvWriter
{
    /// <summary>Returns the CSV as UTF-8, in a buffer that the caller must dispose.</summary>
    public static ByteBuffer Write(IEnumerable<SwathImpact> swaths)
    {
        var csv = new ByteBuffer();
        csv.Append("swath,polarisation,azimuth_time,slant_range_time_s,elevation_angle_deg,"u8);
        csv.Append("change_db,intensity_factor,amplitude_factor,phase_rad\n"u8);
        foreach (RangeCorrection correction in swaths.SelectMany(swath => swath.Corrections))
        {
            WriteRows(correction, csv);
        }

        return csv;
    }

    private static void WriteRows(RangeCorrection correction, ByteBuffer csv)
    {
        AnnotatedPattern pattern = correction.Pattern;
        string rowPrefix = string.Create(
            CultureInfo.InvariantCulture,
            $"{pattern.Swath},{pattern.Polarisation},{pattern.AzimuthTime:yyyy-MM-ddTHH:mm:ss.ffffff}Z,"
        );
        foreach ((int index, double changeDb) in correction.ChangesDb.Index())
        {
            double intensityFactor = double.Exp10(changeDb / 10);
            double amplitudeFactor = double.Exp10(changeDb / 20);
            csv.Append(rowPrefix);
            WriteNumberAndComma(pattern.SlantRangeTimes[index], csv);
            WriteNumberAndComma(pattern.ElevationAngles[index], csv);
            WriteNumberAndComma(changeDb, csv);
            WriteNumberAndComma(intensityFactor, csv);
            WriteNumberAndComma(amplitudeFactor, csv);
            if (correction.PhaseChanges is { } phases)
            {
                RealFormatter.Write(phases[index], csv);
            }

            csv.Append((byte)'\n');
        }
    }

    private static void WriteNumberAndComma(double number, ByteBuffer csv)
    {
        RealFormatter.Write(number, csv);
        csv.Append((byte)',');
    }
}
