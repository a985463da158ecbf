using System.Globalization;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Numbers;

namespace AuxCalBinding.Features.Images;

/// <summary>The table of an impact: one row for each sample of each annotated pattern.</summary>
internal static class ImpactCsv
{
    public static ByteBuffer Write(IEnumerable<SwathImpact> swaths)
    {
        var text = new ByteBuffer();
        text.Append("swath,polarisation,azimuth_time,slant_range_time_s,elevation_angle_deg,"u8);
        text.Append("change_db,intensity_factor,amplitude_factor,phase_rad\n"u8);
        foreach (RangeCorrection correction in swaths.SelectMany(swath => swath.Corrections))
        {
            AnnotatedPattern at = correction.Pattern;
            string key = string.Create(
                CultureInfo.InvariantCulture,
                $"{at.Swath},{at.Polarisation},{at.AzimuthTime:yyyy-MM-ddTHH:mm:ss.ffffff}Z,"
            );
            foreach ((int index, double db) in correction.ChangesDb.Index())
            {
                text.Append(key);
                foreach (
                    double number in (ReadOnlySpan<double>)
                        [at.SlantRangeTimes[index], at.ElevationAngles[index], db, double.Exp10(db / 10), double.Exp10(db / 20)]
                )
                {
                    RealFormatter.Write(number, text);
                    text.Append((byte)',');
                }

                if (correction.PhaseChanges is { } phases)
                {
                    RealFormatter.Write(phases[index], text);
                }

                text.Append((byte)'\n');
            }
        }

        return text;
    }
}
