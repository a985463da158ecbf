using System.Diagnostics.CodeAnalysis;
using System.IO.Hashing;
using System.Security.Cryptography;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;

namespace AuxCalBinding.Tests.Library.Packaging;

/// <summary>Tests the fast paths for the CRC and the MD5 against .NET's own, and that they find damage anywhere in a large zip.</summary>
public sealed class ChecksumTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Crc_of_any_length_equals_that_of_the_general_path()
    {
        byte[] data = CreateRandomBytes(100_003);
        Assert.All(Enumerable.Range(0, 200).Append(100_000), length =>
            Assert.Equal(Crc32.HashToUInt32(data.AsSpan(3, length)), ArchiveCrc.Compute(data.AsSpan(3, length)))
        );
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(131_072, 131_072)]
    [InlineData(1_000_003, 20_011)]
    [InlineData(1_000_003, 400_000)]
    [SuppressMessage("Security", "CA5351", Justification = "Manifests hold MD5 checksums.")]
    public async Task Md5_of_data_that_is_offered_in_steps_equals_that_of_the_whole(int length, int step)
    {
        byte[] data = CreateRandomBytes(length);
        using var md5 = new BackgroundMd5();

        // A long-running task is not on the thread pool, where the offers would be ignored.
        await Task.Factory.StartNew(OfferInSteps, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Assert.Equal(Convert.ToHexStringLower(MD5.HashData(data)), md5.Finish(data));

        void OfferInSteps()
        {
            for (int offered = step; offered <= length; offered += step)
            {
                // Each offer is a copy, as it is when the reader's buffer grows. The pause lets the other thread run.
                md5.Offer(data.AsSpan(0, offered).ToArray());
                Thread.Sleep(1);
            }
        }
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.5)]
    [InlineData(0.98)]
    public async Task Changed_digit_in_a_large_zipped_data_file_is_a_checksum_mismatch(double position)
    {
        string product = AuxCalPackage.Write(AuxCalSample.Load(), Examples.Identity, _folder["products"]);
        Assert.Empty((await LoadZippedAsync()).Findings);

        string dataFile = Path.Join(product, "data", "s1a-aux-cal.xml");
        byte[] data = File.ReadAllBytes(dataFile);
        int start = (int)(position * data.Length);
        int decimalPoint = start + data.AsSpan(start).IndexOf(".1"u8);
        data[decimalPoint + 1] = (byte)'2';
        File.WriteAllBytes(dataFile, data);
        Assert.Equal(["checksum-mismatch"], (await LoadZippedAsync()).Findings.Rules());

        Task<AuxCalDocument> LoadZippedAsync() =>
            Task.Factory.StartNew(
                () => AuxCalDocument.Parse(Archives.Zip(Archives.FilesOf(product))),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
    }

    private static byte[] CreateRandomBytes(int length)
    {
        byte[] bytes = new byte[length];
        new Random(30).NextBytes(bytes);
        return bytes;
    }
}
