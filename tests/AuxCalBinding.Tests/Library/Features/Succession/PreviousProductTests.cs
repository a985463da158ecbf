using System.Numerics;
using AuxCalBinding.Tests.Library.Features.Images;
using AuxCalBinding.Tests.Library.Validation.Plausibility;

namespace AuxCalBinding.Tests.Library.Features.Succession;

/// <summary>Checking a product against the previous one, with CheckOptions.Against or --against.</summary>
public sealed class PreviousProductTests : IDisposable
{
    private static readonly AuxCalDocument Sample = AuxCalSample.Load().ThinnedInQuickRun();

    // Most tests need only a few swaths, which are much quicker to check than the whole sample.
    private static readonly AuxCalDocument Previous = LoadSampleWith(Swath.S1, Swath.IW1, Swath.IW2, Swath.IW3, Swath.N1, Swath.N2);

    private readonly TempFolder _folder = new();
    private readonly AuxiliaryCalibration _next = Previous.Calibration.DeepCopy();

    private CalibrationParams Vv => _next[Swath.IW1, Polarisation.VV];

    private CalibrationParams Vh => _next[Swath.IW1, Polarisation.VH];

    public void Dispose() => _folder.Dispose();

    [FactWith(Needs.Shared)]
    public void Published_successors_pass_except_for_the_new_beam_of_WV2()
    {
        AuxCalDocument[] products =
        [
            .. SeededMistakeTests
                .PublishedProductPaths.Select(path => AuxCalDocument.Load(path))
                .Where(product => product.Manifest?.Mission == Mission.S1A)
                .Select(product => product.ThinnedInQuickRun()),
        ];
        Assert.Equal(["", "", "", "large-change WV2 HH, large-change WV2 VV"], products.Zip(products[1..], ListWarnings));

        static string ListWarnings(AuxCalDocument previous, AuxCalDocument next)
        {
            IReadOnlyList<Finding> findings = AuxCalChecker.Check(next, new() { Against = previous });
            return string.Join(", ", findings.Select(finding => $"{finding.Rule} {finding.Record}").Distinct());
        }
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(88, false)]
    public void A_new_record_gets_a_warning_if_it_moves_the_others(int index, bool warns)
    {
        AuxiliaryCalibration next = Sample.Calibration.DeepCopy();
        CalibrationParams added = next[Swath.WV1, Polarisation.VV].DeepCopy();
        added.Polarisation = Polarisation.VH;
        next.CalibrationParamsList.Insert(index, added);
        Assert.Equal(warns ? ["reordered-records"] : [], AuxCalChecker.Check(new AuxCalDocument(next), new() { Against = Sample }).Rules());
    }

    [Fact]
    public void A_product_of_another_satellite_gets_a_warning()
    {
        var before = AuxCalDocument.Load(Examples.Pack(_folder.Root));
        string other = Examples.Pack(_folder.Root, identity: Examples.Identity with { Mission = Mission.S1B });
        Finding found = Assert.Single(AuxCalChecker.Check(other, new() { Against = before }));
        Assert.Equal("likely-slip", found.Rule);
        Assert.Contains("found a product of S1B, expected one of S1A", found.Message);
        Assert.Empty(AuxCalChecker.Check(Examples.Case("clean.xml"), new() { Against = before }));

        // The sample describes no real satellite, so it may be packed for any.
        string packedSample = AuxCalPackage.Write(Sample, Examples.Identity with { Mission = Mission.S1C }, _folder.Root);
        Assert.Empty(AuxCalChecker.Check(packedSample, new() { Against = Sample }));
    }

    [Fact]
    public void A_summary_names_a_change_of_phase_that_the_gain_would_hide()
    {
        Vv.ElevationAntennaPattern.Values = [.. Vv.ElevationAntennaPattern.Values.Select(value => value * Complex.ImaginaryOne)];
        Assert.Equal("IW1 VV: elevation 0.00 dB and 1.571 rad", CalibrationDifference.Between(Previous.Calibration, _next).Summary);
    }

    [FactWith(Needs.Shared)]
    public void Random_small_corrections_are_not_taken_for_mistakes()
    {
        var random = new Random(6);
        IEnumerable<string> paths = TrialLength.IsFull
            ? SeededMistakeTests.PublishedProductPaths
            : [TestPaths.Real("cal", TestPaths.ProductOf2017)];
        foreach (AuxCalDocument product in paths.Select(path => AuxCalDocument.Load(path).ThinnedInQuickRun()))
        {
            AuxiliaryCalibration corrected = product.Calibration.DeepCopy();
            foreach (CalibrationParams record in corrected.CalibrationParamsList)
            {
                double offsetDb = DrawChange();
                double tiltDb = DrawChange();
                double phase = DrawChange();
                double azimuthDb = DrawChange();
                AngleRange beam = record.ElevationAntennaPattern.NominalBeamAt(29.45);
                string table = FormattableString.Invariant(
                    $"angle_deg,offset_db,offset_rad\n{beam.From},{offsetDb + tiltDb},{phase}\n{beam.To},{offsetDb - tiltDb},{phase}"
                );
                PatternTable.LoadOffsets(new MemoryStream(Encoding.UTF8.GetBytes(table))).ApplyTo(record, PatternKind.Elevation);
                record.AzimuthAntennaPattern.AddGainDb(azimuthDb);
            }

            Assert.Empty(AuxCalChecker.Check(corrected, new() { Against = product, Plausibility = true }));
        }

        // Half of the changes are zero, and half of the others are tiny.
        double DrawChange() => random.Next(2) * (random.NextDouble() - 0.5) * (random.Next(2) == 0 ? 0.01 : 0.4);
    }

    [Theory]
    [InlineData(1, 0, 1, false)]
    [InlineData(-1.01, 0, 1, true)]
    [InlineData(0, 0.23, 1, false)]
    [InlineData(0, -0.24, 1, true)]
    [InlineData(2, 0.4, 2, false)]
    [InlineData(0.1, 0, 0.05, true)]
    [InlineData(0, 0, 0, false)]
    public void The_tolerance_bounds_gain_and_phase_at_the_imaged_angles_only(double db, double phase, double tolerance, bool warns)
    {
        _next.Iw1Pattern().AddGainAndPhase(angle => Math.Abs(angle) < 5 ? db : 30, phase);
        _next[Swath.N1, Polarisation.VV].ElevationAntennaPattern.AddGainDb(9);
        Assert.Equal(warns ? ["large-change"] : [], Check(tolerance).Rules());
    }

    [Theory]
    [InlineData(-0.65, false)]
    [InlineData(-0.5, true)]
    [InlineData(0.5, true)]
    [InlineData(0.65, false)]
    public void A_change_beside_the_nominal_beam_counts_as_far_as_images_reach(double degreesBeyondBeam, bool warns)
    {
        AngleRange beam = _next.Iw1Pattern().NominalBeamAt(29.45);
        _next
            .Iw1Pattern()
            .AddGainAndPhase(angle =>
            {
                double distance = degreesBeyondBeam < 0 ? beam.From - angle : angle - beam.To;
                return distance > Math.Abs(degreesBeyondBeam) - 0.01 ? 2 : 0;
            });
        Assert.Equal(warns ? ["large-change"] : [], Check().Rules());
    }

    [Theory]
    [InlineData(0.3, "likely-slip")]
    [InlineData(5, "large-change")]
    [InlineData(-77, "large-change")]
    public void A_similar_pattern_is_named_as_the_source_only_if_it_is_at_the_same_level(double offsetDb, string rule)
    {
        ElevationAntennaPattern pattern = _next.Iw1Pattern();
        pattern.Values = [.. _next[Swath.IW3, Polarisation.VV].ElevationAntennaPattern.Values];
        pattern.AddGainAndPhase(angle => offsetDb + (0.05 * angle), phase: 0.03);
        Assert.Equal([rule], Check().Rules());
    }

    [Theory]
    [InlineData(0.5, "likely-slip")]
    [InlineData(5, "likely-slip large-change")]
    public void A_mistake_does_not_hide_a_large_change_on_top_of_it(double offsetDb, string rules)
    {
        _next.Iw1Pattern().Values = [.. _next.Iw1Pattern().Values.Select(Complex.Conjugate)];
        _next.Iw1Pattern().AddGainDb(offsetDb);
        Assert.Equal(rules, string.Join(' ', Check().Select(finding => finding.Rule)));
    }

    // The new phase is near that of a pattern with degrees for radians, a conjugated one, or a negated one.
    [Theory]
    [InlineData(2.87)]
    [InlineData(5.72)]
    [InlineData(3.1)]
    public void A_flat_phase_that_is_turned_by_a_constant_is_not_taken_for_a_mistake(double turn)
    {
        ElevationAntennaPattern pattern = _next.Iw1Pattern();
        pattern.Values = [.. pattern.Values.Select(value => Complex.FromPolarCoordinates(value.Magnitude, -2.87))];
        var previous = new AuxCalDocument(_next.DeepCopy());
        pattern.AddGainAndPhase(angle => 0.02 * angle, turn);
        Assert.Equal(["large-change"], AuxCalChecker.Check(_next, new() { Against = previous }).Rules());
    }

    [Fact]
    public void A_new_increment_is_not_blamed_if_the_values_are_new_too()
    {
        _next.Iw1Pattern().ElevationAngleIncrement /= 100;
        Assert.Contains("increment seems to be wrong", Assert.Single(Check()).Message);
        _next.Iw1Pattern().AddGainAndPhase(angle => 100 * angle);
        Assert.Equal(["large-change"], Check().Rules());
    }

    [Theory]
    [InlineData(1e4, true)]
    [InlineData(0.1, true)]
    [InlineData(1.05e10, false)]
    [InlineData(9.99, false)]
    public void A_decimal_point_is_blamed_only_if_the_digits_are_the_same(double factor, bool isBlamed)
    {
        Vv.NoiseCalibrationFactor *= factor;
        Assert.Equal(isBlamed, Assert.Single(Check()).Message.Contains("decimal point", StringComparison.Ordinal));
    }

    [Fact]
    public void Each_changed_field_and_each_lost_record_has_a_finding_that_names_it()
    {
        _next.Iw1Pattern().AddGainDb(2);
        Vv.AzimuthAntennaPattern.AddGainDb(2);
        Vh.NoiseCalibrationFactor *= 5;
        _next.Remove(Swath.N2, Polarisation.HV);
        _next.Remove(Swath.N2, Polarisation.VV);
        Assert.Equal(
            [
                "large-change IW1 VH noiseCalibrationFactor",
                "large-change IW1 VV azimuthAntennaPattern/values",
                "large-change IW1 VV elevationAntennaPattern/values",
                "lost-record N2 HV",
                "lost-record N2 VV",
            ],
            Check().Select(finding => $"{finding.Rule} {finding.Record} {finding.Field}".TrimEnd()).Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void Each_inserted_record_has_a_finding_that_names_it()
    {
        AuxiliaryCalibration next = Sample.Calibration.DeepCopy();
        foreach ((Swath swath, int index) in new[] { (Swath.WV1, 0), (Swath.WV2, 88) })
        {
            CalibrationParams added = next[swath, Polarisation.VV].DeepCopy();
            added.Polarisation = Polarisation.VH;
            next.CalibrationParamsList.Insert(index, added);
        }

        Assert.Equal(["WV1 VH", "WV2 VH"], AuxCalChecker.Check(next, new() { Against = Sample }).Select(finding => finding.Record));
    }

    [Fact]
    public void Swapped_polarisations_are_named_under_any_tolerance_and_under_a_correction()
    {
        (Vv.ElevationAntennaPattern, Vh.ElevationAntennaPattern) = (Vh.ElevationAntennaPattern, Vv.ElevationAntennaPattern);
        (Vv.NoiseCalibrationFactor, Vh.NoiseCalibrationFactor) = (Vh.NoiseCalibrationFactor, Vv.NoiseCalibrationFactor);
        Vv.ElevationAntennaPattern.AddGainAndPhase(angle => 0.05 * angle);
        IReadOnlyList<Finding> findings = Check(tolerance: 100);
        Assert.Equal(["IW1 VH", "IW1 VH", "IW1 VV", "IW1 VV"], findings.Select(finding => finding.Record));
        Assert.All(findings, finding => Assert.Matches("likely-slip.*polarisations seem to be swapped", $"{finding}"));
    }

    [Fact]
    public Task Each_subtle_mistake_has_its_message()
    {
        AuxCalDocument previous = LoadSampleWith(Swath.IW1, Swath.IW3);
        return Verify(string.Join('\n', Mistakes.Subtle.Select(DescribeWarnings)));

        string DescribeWarnings(Mistake mistake)
        {
            AuxiliaryCalibration next = previous.Calibration.DeepCopy();
            mistake.Apply(next[Swath.IW1, Polarisation.VV], previous.Calibration);
            IEnumerable<Finding> warnings = AuxCalChecker
                .Check(next, new() { Against = previous })
                .Where(finding => finding.Severity == Severity.Warning);
            return $"{mistake.Name}\n  {string.Join("\n  ", warnings)}".TrimEnd();
        }
    }

    [Fact]
    public void A_pattern_may_be_resampled_but_must_still_cover_its_beam()
    {
        ElevationAntennaPattern old = _next.Iw1Pattern();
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
    public void A_zero_in_the_beam_is_a_large_change_even_beside_a_NaN()
    {
        _next.Iw1Pattern().Values[300] = Complex.Zero;
        _next.Iw1Pattern().Values[280] = Complex.NaN;
        Assert.Contains("large-change", Check().Rules());
    }

    [Fact]
    public void Lost_and_reordered_records_and_a_lost_phase_are_named()
    {
        _next.Remove(Swath.N2, Polarisation.HV);
        Assert.Matches("lost-record.*N2 HV", $"{Assert.Single(Check())}");
        _next.CalibrationParamsList.Reverse(0, 2);
        Assert.Matches("reordered-records.*found S1 HV before S1 HH", $"{Check()[1]}");
        Assert.Contains(
            "the phase is lost",
            Assert.Single(AuxCalChecker.Check(Examples.InDecibels(Previous.Calibration), new() { Against = Previous })).Message
        );
    }

    [Theory]
    [InlineData("new.xml")]
    [InlineData("new.json")]
    [InlineData("new.zip")]
    public void The_command_gives_the_line_of_a_change_in_XML_JSON_and_zip(string name)
    {
        LoadSampleWith(Swath.S1, Swath.IW1).Save(_folder["old.zip"]);
        string[] edit = ["set", _folder["old.zip"], "noiseCalibrationFactor=7955", "--swath", "IW1", "--polarisation", "VV"];
        ProcessResult.OfAuxcal([.. edit, "-o", _folder[name]]).Exits(0);
        string[] call = ["check", _folder[name], "--strict", "--against", _folder["old.zip"]];
        Assert.Matches(@":\d{3,}:\d+: warning large-change: IW1 VV.*decimal point", ProcessResult.OfAuxcal(call).Exits(1).Output);
        ProcessResult.OfAuxcal([.. call, "--tolerance", "14"]).Exits(0);
    }

    [Fact]
    public void Pack_prints_the_largest_change_at_the_imaged_angles()
    {
        string previous = _folder.Write("old.xml", SyntheticAntenna.CreateDocument().Bytes());
        AuxCalDocument edited = SyntheticAntenna.CreateDocument(calibration =>
            calibration.Iw1Pattern().AddGainAndPhase(angle => angle == 2 ? 0.8 : 0)
        );
        string[] identity = ["--mission", "S1A", "--validity", "2020-01-01", "--configuration-id", "7"];
        string[] call = ["pack", _folder.Write("new.xml", edited.Bytes()), "--against", previous, .. identity, "-o", _folder["out"]];
        Assert.Contains("IW1 VV: elevation 0.80 dB", ProcessResult.OfAuxcal(call).Exits(0).Error);
    }

    [Theory]
    [InlineData(2, "--tolerance 1")]
    [InlineData(2, "--against absent.xml")]
    [InlineData(2, "--against clean.xml --tolerance -1")]
    [InlineData(1, "--against truncated.xml")]
    [InlineData(1, "--against no-records.xml")]
    [InlineData(0, "--against nan-at-ends.xml")]
    public void A_comparison_that_cannot_be_made_does_not_pass(int exitCode, string options)
    {
        string[] words = $"check --strict clean.xml {options}".Split(' ');
        string[] args = Array.ConvertAll(words, word => word.EndsWith(".xml", StringComparison.Ordinal) ? Examples.Case(word) : word);
        ProcessResult.OfAuxcal(args).Exits(exitCode);
    }

    [Fact]
    public void Invalid_files_on_either_side_keep_their_findings_and_do_not_throw()
    {
        string[] paths = Directory.GetFiles(TestPaths.Tests("Cases"), "*.xml");
        Dictionary<string, IReadOnlyList<Finding>> ownFindings = paths.ToDictionary(path => path, path => AuxCalChecker.Check(path));
        string[] invalidButLoadable =
        [
            .. paths.Where(path => ownFindings[path].Count > 0 && !ownFindings[path].Any(finding => finding.IsFatal)).Order(),
        ];
        foreach (string previous in invalidButLoadable.Take(TrialLength.Rounds(quick: 4, full: invalidButLoadable.Length)))
        {
            var options = new CheckOptions { Against = AuxCalDocument.Load(previous) };
            Assert.All(paths, path => Assert.Empty(ownFindings[path].Except(AuxCalChecker.Check(path, options))));
        }
    }

    private static AuxCalDocument LoadSampleWith(params Swath[] swaths)
    {
        AuxCalDocument sample = AuxCalSample.Load();
        sample.Calibration.CalibrationParamsList.RemoveAll(record => !swaths.Contains(record.Swath));
        return sample;
    }

    private IReadOnlyList<Finding> Check(double tolerance = 1) =>
        AuxCalChecker.Check(_next, new() { Against = Previous, ToleranceDb = tolerance });
}
