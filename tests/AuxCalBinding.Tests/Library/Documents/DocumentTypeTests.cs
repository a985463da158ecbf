using System.Reflection;
using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Library.Documents;

/// <summary>The three document types load, check and save in the same ways.</summary>
public sealed class DocumentTypeTests : FileTestBase
{
    private static readonly string LatinXml = Examples
        .CleanText.ReplaceFirst("UTF-8", "ISO-8859-1")
        .ReplaceFirst("<swath>", "<!-- Tromsø --><swath>");

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    public static TheoryData<Type> DocumentTypes =>
        [typeof(AuxCalDocument), typeof(BoundDocument<AuxiliaryCalibration>), typeof(SafeDocument<AuxiliaryCalibration>)];

    [Theory]
    [MemberData(nameof(DocumentTypes))]
    public void Methods_to_load_check_and_save_have_the_same_parameters(Type type)
    {
        Assert.Equal(Describe(typeof(AuxCalDocument)), Describe(type));

        static IEnumerable<string> Describe(Type type) =>
            type.GetMethods()
                .Where(method => method.Name is "Load" or "LoadAsync" or "Parse" or "Check" or "Save" or "SaveAsync" or "ToXmlString")
                .Select(method => $"{method.Name}({string.Join(", ", method.GetParameters().Select(each => $"{each} {each.IsOptional}"))})")
                .Order(StringComparer.Ordinal);
    }

    [Theory]
    [MemberData(nameof(DocumentTypes))]
    public void Text_comes_back_the_same_and_is_saved_in_its_declared_encoding(Type type)
    {
        dynamic document = Call(type, "Load", new StringReader(LatinXml), ReadLimits.Default);
        Assert.Empty(document.Findings);
        Assert.Empty(document.Check());
        Assert.Equal(LatinXml, (string)document.ToXmlString());

        var writer = new StringWriter();
        document.Save(writer);
        Assert.Equal(LatinXml, writer.ToString());

        document.Save(Folder["a.xml"]);
        Assert.Equal(Encoding.Latin1.GetBytes(LatinXml), File.ReadAllBytes(Folder["a.xml"]));
    }

    [Theory]
    [MemberData(nameof(DocumentTypes))]
    public void Limits_apply_to_a_string(Type type)
    {
        var refusal = Assert.Throws<DocumentFormatException>(() =>
            (object)Call(type, "Parse", LatinXml, new ReadLimits { MaxBytes = 100 })
        );
        Assert.Equal("limit-exceeded", refusal.Cause.Rule);
    }

    [Theory]
    [MemberData(nameof(DocumentTypes))]
    public async Task Load_is_cancelled_even_if_the_stream_ignores_the_token(Type type)
    {
        using var cancellation = new CancellationTokenSource();
        using var stream = new CancellingStream(File.ReadAllBytes(CleanXmlPath), cancellation);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => (Task)Call(type, "LoadAsync", stream, cancellation.Token));
        Assert.Equal(1, stream.Position);
    }

    [TheoryWith(Needs.Unix)]
    [MemberData(nameof(DocumentTypes))]
    [InlineData(typeof(AuxCalJson))]
    [InlineData(typeof(AuxCalChecker))]
    public async Task Load_is_cancelled_while_it_waits_for_a_pipe(Type type)
    {
        RunShell("mkfifo pipe").Exits(0);
        using var cancellation = new CancellationTokenSource();
        Task load = Call(type, type == typeof(AuxCalChecker) ? "CheckAsync" : "LoadAsync", Folder["pipe"], cancellation.Token);

        // Opening a pipe returns once its other end is open, so the load has begun by then.
        using var pipe = new FileStream(Folder["pipe"], FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        await cancellation.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => load.WaitAsync(Patience));
    }

    [Fact]
    public void Cancelled_limits_stop_the_unpacking_of_an_archive()
    {
        var cancelled = new ReadLimits { CancellationToken = new CancellationToken(canceled: true) };
        Assert.Throws<OperationCanceledException>(() => AuxCalDocument.Parse(Archives.Zip(GetProductFiles(ProductA)), cancelled));
        Assert.Throws<OperationCanceledException>(() => AuxCalDocument.Parse(Archives.Tgz(GetProductFiles(ProductA)), cancelled));
    }

    [Theory]
    [MemberData(nameof(DocumentTypes))]
    public async Task Token_of_a_finished_load_has_no_effect_on_a_save(Type type)
    {
        using var cancellation = new CancellationTokenSource();
        bool readsPackages = type != typeof(BoundDocument<AuxiliaryCalibration>);
        string path = readsPackages
            ? Folder.Write($"{ProductA}.zip", Archives.Zip(GetProductFiles(ProductA)))
            : Folder.Write("a.xml", Examples.CleanText);
        dynamic document = await Call(type, "LoadAsync", path, cancellation.Token);
        await cancellation.CancelAsync();

        AuxiliaryCalibration calibration = document is AuxCalDocument ? document.Calibration : document.Root;
        calibration.CalibrationParamsList[0].NoiseCalibrationFactor = 0.125;
        document.Save(path);
        Assert.Equal(0.125, AuxCalDocument.Load(path).FirstRecord().NoiseCalibrationFactor);
    }

    [Theory]
    [MemberData(nameof(DocumentTypes))]
    public async Task Cancelled_save_writes_nothing(Type type)
    {
        dynamic document = Call(type, "Parse", LatinXml, ReadLimits.Default);
        var cancelled = new CancellationToken(canceled: true);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => (Task)document.SaveAsync(Folder["a.xml"], cancelled));
        Assert.Empty(Folder.Entries());
    }

    [Fact]
    public void Other_values_keep_the_text_of_a_string()
    {
        AuxCalDocument document = AuxCalDocument.Parse(LatinXml);
        Assert.Equal(LatinXml, document.WithValuesOf(document.Calibration).ToXmlString());
        Assert.Equal(LatinXml, AuxCalRepairer.Repair(document).Document.ToXmlString());
    }

    [Fact]
    public void Calibration_is_never_loaded_leniently() =>
        Assert.Throws<DocumentFormatException>(() =>
            AuxCalDocument.Parse(Examples.CleanText.ReplaceFirst(Examples.AzimuthValuesXml, ""), BoundFiles.Lenient)
        );

    [Fact]
    public void Arguments_without_a_type_still_mean_bytes()
    {
        byte[] xml = File.ReadAllBytes(CleanXmlPath);
        Assert.Empty(AuxCalDocument.Parse(new(xml, 0, xml.Length)).Findings);
        Assert.Empty(BoundDocument<AuxiliaryCalibration>.Parse(new(xml)).Findings);
        Assert.Throws<DocumentFormatException>(() => AuxCalDocument.Parse(null));
        Assert.Throws<DocumentFormatException>(() => BoundDocument<AuxiliaryCalibration>.Parse(default));
    }

    private static dynamic Call(Type type, string method, params object[] arguments) =>
        type.GetMethod(method, [.. arguments.Select(argument => argument.GetType())])
            .Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    /// <summary>Gives one byte for each read, and cancels a token without ever looking at it.</summary>
    private sealed class CancellingStream(byte[] bytes, CancellationTokenSource cancellation) : MemoryStream(bytes)
    {
        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            cancellation.Cancel();
            return ValueTask.FromResult(Read(buffer.Span[..1]));
        }
    }
}
