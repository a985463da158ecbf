using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using AuxCalBinding.Cli;
using AuxCalBinding.Packaging.Manifests;

namespace AuxCalBinding.Tests.Library.Documents;

/// <summary>The library works without OpenSSL, and with streams that forbid synchronous input and output.</summary>
public sealed class RestrictedEnvironmentTests
{
    [Fact]
    [SuppressMessage("Security", "CA5351", Justification = "The format prescribes MD5.")]
    public void Own_MD5_matches_the_BCL()
    {
        Assert.Equal("900150983cd24fb0d6963f7d28e17f72", AuxiliaryManifest.ComputeMd5("abc"u8));
        byte[] data = new byte[100_003];
        new Random(1).NextBytes(data);
        Assert.All(Enumerable.Range(0, 260).Append(100_000), length =>
            Assert.Equal(Convert.ToHexStringLower(MD5.HashData(data.AsSpan(3, length))), Md5.ComputeHash(data.AsSpan(3, length)))
        );
    }

    [Fact]
    public void Shipped_assemblies_do_not_reference_system_cryptography() =>
        Assert.DoesNotContain(
            ((Type[])[typeof(Finding), typeof(AuxCalDocument), typeof(Application)]).SelectMany(type =>
                type.Assembly.GetReferencedAssemblies()
            ),
            name => name.Name.StartsWith("System.Security.Cryptography", StringComparison.Ordinal)
        );

    [Fact]
    public async Task Async_check_JSON_and_CSV_methods_make_no_synchronous_stream_calls()
    {
        byte[] invalidXml = File.ReadAllBytes(Examples.Case("count-too-low.xml"));
        Assert.NotEmpty(AuxCalChecker.Check(new MemoryStream(invalidXml)));
        Assert.Equal(AuxCalChecker.Check(new MemoryStream(invalidXml)), await AuxCalChecker.CheckAsync(new AsyncOnlyStream(invalidXml)));
        var smallLimit = new CheckOptions { Limits = new() { MaxBytes = 9 } };
        Assert.Equal(["limit-exceeded"], (await AuxCalChecker.CheckAsync(new AsyncOnlyStream(invalidXml), smallLimit)).Rules());

        var json = new AsyncOnlyStream([]);
        var csv = new AsyncOnlyStream([]);
        await AuxCalJson.SaveAsync(Examples.Clean(), json);
        await AuxCalCsv.SaveAsync(Examples.Clean(), csv);
        Assert.Equal(CaptureBytes(stream => AuxCalCsv.Save(Examples.Clean(), stream)), csv.ToArray());
        AuxCalDocument loaded = await AuxCalJson.LoadAsync(new AsyncOnlyStream(json.ToArray()));
        Assert.Equal(
            CaptureBytes(stream => AuxCalJson.Save(Examples.Clean(), stream)),
            CaptureBytes(stream => AuxCalJson.Save(loaded, stream))
        );
    }

    [Fact]
    public async Task Async_JSON_methods_work_with_paths_and_can_be_cancelled()
    {
        using var folder = new TempFolder();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            AuxCalJson.SaveAsync(Examples.Clean(), folder["a.json"], new CancellationToken(canceled: true))
        );
        Assert.Empty(folder.Entries());
        await AuxCalJson.SaveAsync(Examples.Clean(), folder["a.json"]);
        Assert.Empty(await AuxCalChecker.CheckAsync(folder["a.json"]));
        Assert.Equal(3, (await AuxCalJson.LoadAsync(folder["a.json"])).Calibration.CalibrationParamsList.Count);
    }

    /// <summary>A stream that throws on synchronous calls, as the body of a request in ASP.NET Core does.</summary>
    private sealed class AsyncOnlyStream : MemoryStream
    {
        public AsyncOnlyStream(byte[] bytes)
        {
            base.Write(bytes, 0, bytes.Length);
            Position = 0;
        }

        public override bool CanSeek => false;

        public override int Read(byte[] buffer, int offset, int count) => throw new InvalidOperationException();

        public override void Write(byte[] buffer, int offset, int count) => throw new InvalidOperationException();

        public override void Flush() => throw new InvalidOperationException();

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            byte[] bytes = new byte[buffer.Length];
            int read = base.Read(bytes, 0, bytes.Length);
            bytes.CopyTo(buffer);
            return ValueTask.FromResult(read);
        }

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            base.Write(buffer.ToArray(), 0, buffer.Length);
            return ValueTask.CompletedTask;
        }
    }
}
