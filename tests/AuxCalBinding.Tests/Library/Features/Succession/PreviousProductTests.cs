using System.Numerics;
using AuxCalBinding.Tests.Library.Features.Images;
using AuxCalBinding.Tests.Library.Validation.Plausibility;

namespace AuxCalBinding.Tests.Library.Features.Succession;

public sealed class AgainstTests : IDisposable
{
    private static readonly AuxCalDocument Sample = AuxCalSample.Load();

    private readonly TempFolder _folder = new();
    private readonly AuxiliaryCalibration _new = Sample.Calibration.DeepCopy();

    private CalibrationParams Vv => _new[Swath.IW1, Polarisation.VV];

    private CalibrationParams Vh => _new[Swath.IW1, Polarisation.VH];

    public void Dispose() => _folder.Dispose();

    [FactWith(Needs.Shared)]
    public void Published_successors_pass_but_for_the_new_beam_of_WV2()
    {
        AuxCalDocument[] products =
        [
            .. SeededMistakeTests
                .Published.Select(path => AuxCalDocument.Load(path))
                .Where(product => product.Manifest?.Mission == Mission.S1A),
        ];
        Assert.Equal(
            ["", "", "", "large-change WV2 HH, large-change WV2 VV"],
            products.Zip(products[1..], (old, next) =>
                string.Join(
                    ", ",
                    AuxCalChecker.Check(next, new() { Against = old }).Select(found => $"{found.Rule} {found.Record}").Distinct()
                )
            )
        );
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(88, false)]
    public void A_new_record_must_not_move_the_others(int index, bool warns)
    {
        CalibrationParams added = _new[Swath.WV1, Polarisation.VV].DeepCopy();
        added.Polarisation = Polarisation.VH;
        _new.CalibrationParamsList.Insert(index, added);
        Assert.Equal(warns ? ["reordered-records"] : [], AuxCalChecker.Check(new AuxCalDocument(_new), new() { Against = Sample }).Rules());
    }

    [Fact]
    public void A_product_of_another_satellite_is_no_successor()
    {
        var before = AuxCalDocument.Load(Examples.Pack(_folder.Root));
        string other = Examples.Pack(_folder.Root, identity: Examples.Identity with { Mission = Mission.S1B });
        Finding found = Assert.Single(AuxCalChecker.Check(other, new() { Against = before }));
        Assert.Equal("likely-slip", found.Rule);
        Assert.Contains("found a product of S1B, expected one of S1A", found.Message);
        Assert.Empty(AuxCalChecker.Check(Examples.Case("clean.xml"), new() { Against = before }));

        string ofSample = AuxCalPackage.Write(Sample, Examples.Identity with { Mission = Mission.S1C }, _folder.Root);
        Assert.Empty(AuxCalChecker.Check(ofSample, new() { Against = Sample }));
    }

    [Fact]
    public void A_summary_names_a_change_of_phase_that_the_gain_would_hide()
    {
        Vv.ElevationAntennaPattern.Values = [.. Vv.ElevationAntennaPattern.Values.Select(value => value * Complex.ImaginaryOne)];
        Assert.Equal("IW1 VV: elevation 0.00 dB and 1.571 rad", CalibrationDifference.Between(Sample.Calibration, _new).Summary);
    }

    [FactWith(Needs.Shared)]
    public void No_honest_correction_is_taken_for_a_slip()
    {
        var random = new Random(6);
        foreach (AuxCalDocument product in SeededMistakeTests.Published.Select(path => AuxCalDocument.Load(path)))
        {
            AuxiliaryCalibration corrected = product.Calibration.DeepCopy();
            foreach (CalibrationParams record in corrected.CalibrationParamsList)
            {
                // Each correction has only some of its parts, and half of them are tiny.
                double[] parts =
                [
                    .. Enumerable
                        .Range(0, 4)
                        .Select(_ => random.Next(2) * (random.NextDouble() - 0.5) * (random.Next(2) == 0 ? 0.01 : 0.4)),
                ];
                AngleRange beam = record.ElevationAntennaPattern.NominalBeamAt(29.45);
                string table = FormattableString.Invariant(
                    $"angle_deg,offset_db,offset_rad\n{beam.From},{parts[0] + parts[1]},{parts[2]}\n{beam.To},{parts[0] - parts[1]},{parts[2]}"
                );
                PatternTable.LoadOffsets(new MemoryStream(Encoding.UTF8.GetBytes(table))).ApplyTo(record, PatternKind.Elevation);
                record.AzimuthAntennaPattern.AddGainDb(parts[3]);
            }

            Assert.Empty(AuxCalChecker.Check(corrected, new() { Against = product, Plausibility = true }));
        }
    }

    [Theory]
    [InlineData(1, 0, 1, false)]
    [InlineData(-1.01, 0, 1, true)]
    [InlineData(0, 0.23, 1, false)]
    [InlineData(0, -0.24, 1, true)]
    [InlineData(2, 0.4, 2, false)]
    [InlineData(0.1, 0, 0.05, true)]
    [InlineData(0, 0, 0, false)]
    public void The_tolerance_bounds_gain_and_phase_in_the_beam_only(double db, double phase, double tolerance, bool warns)
    {
        _new.Iw1().Raise(angle => Math.Abs(angle) < 5 ? db : 30, phase);
        _new[Swath.N1, Polarisation.VV].ElevationAntennaPattern.AddGainDb(9);
        Assert.Equal(warns ? ["large-change"] : [], Check(tolerance).Rules());
    }

    [Fact]
    public void Slips_are_named_under_any_tolerance_and_under_a_correction()
    {
        (Vv.ElevationAntennaPattern, Vh.ElevationAntennaPattern) = (Vh.ElevationAntennaPattern, Vv.ElevationAntennaPattern);
        (Vv.NoiseCalibrationFactor, Vh.NoiseCalibrationFactor) = (Vh.NoiseCalibrationFactor, Vv.NoiseCalibrationFactor);
        Vv.ElevationAntennaPattern.Raise(angle => 0.05 * angle);
        IReadOnlyList<Finding> findings = Check(tolerance: 100);
        Assert.Equal(["IW1 VH", "IW1 VH", "IW1 VV", "IW1 VV"], findings.Select(finding => finding.Record));
        Assert.All(findings, finding => Assert.Matches("likely-slip.*polarisations seem to be swapped", $"{finding}"));
    }

    [Fact]
    public Task Messages() =>
        Verify(
            string.Join(
                '\n',
                Mistakes.Subtle.Select(mistake =>
                {
                    _new[Swath.IW1, Polarisation.VV] = Sample.Calibration[Swath.IW1, Polarisation.VV].DeepCopy();
                    mistake.MakeFrom(Vv, Sample.Calibration);
                    return $"{mistake.Name}\n  {string.Join("\n  ", Check().Where(finding => finding.Severity == Severity.Warning))}".TrimEnd();
                })
            )
        );

    [Fact]
    public void A_pattern_may_be_resampled_but_must_still_cover_its_beam()
    {
        ElevationAntennaPattern old = _new.Iw1();
        Vv.ElevationAntennaPattern = ElevationAntennaPattern.FromFunction(
            old.BeamNominalNearRange,
            old.BeamNominalFarRange,
            601,
            0.04,
            old.ValueAt
        );
        Assert.Empty(Check());
        Vv.ElevationAntennaPattern.Values = Vv.ElevationAntennaPattern.Values[280..^280];
        Assert.Contains("cannot be compared", Assert.Single(Check()).Message);
    }

    [Fact]
    public void A_zero_in_the_beam_is_a_large_change_and_a_NaN_hides_none()
    {
        _new.Iw1().Values[300] = Complex.Zero;
        _new.Iw1().Values[280] = Complex.NaN;
        Assert.Contains("large-change", Check().Rules());
    }

    [Fact]
    public void Lost_and_reordered_records_and_a_lost_phase_are_named()
    {
        _new.Remove(Swath.N2, Polarisation.HV);
        Assert.Matches("lost-record.*N2 HV", $"{Assert.Single(Check())}");
        _new.CalibrationParamsList.Reverse(0, 2);
        Assert.Matches("reordered-records.*found S1 HV before S1 HH", $"{Check()[1]}");
        Assert.Contains(
            "the phase is lost",
            Assert.Single(AuxCalChecker.Check(Examples.InDecibels(Sample.Calibration), new() { Against = Sample })).Message
        );
    }

    [Theory]
    [InlineData("new.xml")]
    [InlineData("new.json")]
    [InlineData("new.zip")]
    public void The_command_gives_the_line_in_any_form(string name)
    {
        Sample.Save(_folder["old.zip"]);
        Outcome
            .OfAuxcal(
                "set",
                _folder["old.zip"],
                "noiseCalibrationFactor=7955",
                "--swath",
                "IW1",
                "--polarisation",
                "VV",
                "-o",
                _folder[name]
            )
            .Exits(0);
        string[] call = ["check", _folder[name], "--strict", "--against", _folder["old.zip"]];
        Assert.Matches(@":\d{3,}:\d+: warning large-change: IW1 VV.*decimal point", Outcome.OfAuxcal(call).Exits(1).Output);
        Outcome.OfAuxcal([.. call, "--tolerance", "14"]).Exits(0);
    }

    [Theory]
    [InlineData(2, "--tolerance 1")]
    [InlineData(2, "--against absent.xml")]
    [InlineData(2, "--against clean.xml --tolerance -1")]
    [InlineData(1, "--against truncated.xml")]
    [InlineData(1, "--against no-records.xml")]
    [InlineData(0, "--against nan-at-ends.xml")]
    public void A_comparison_that_cannot_be_made_does_not_pass(int code, string options) =>
        Outcome
            .OfAuxcal([
                "check",
                "--strict",
                .. $"clean.xml {options}"
                    .Split(' ')
                    .Select(word => word.EndsWith(".xml", StringComparison.Ordinal) ? Examples.Case(word) : word),
            ])
            .Exits(code);

    [Fact]
    public void No_faulty_file_on_either_side_makes_it_throw()
    {
        string[] paths = Directory.GetFiles(Places.Tests("Cases"), "*.xml");
        foreach (
            string old in paths.Where(path => AuxCalChecker.Check(path) is { Count: > 0 } found && !found.Any(finding => finding.IsFatal))
        )
        {
            var options = new CheckOptions { Against = AuxCalDocument.Load(old) };
            Assert.All(paths, path => Assert.Empty(AuxCalChecker.Check(path).Except(AuxCalChecker.Check(path, options))));
        }
    }

    private IReadOnlyList<Finding> Check(double tolerance = 1) =>
        AuxCalChecker.Check(_new, new() { Against = Sample, ToleranceDb = tolerance });
}
