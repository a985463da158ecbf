using System.IO.Compression;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Packaging.Storage.Zip;
using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Library.Packaging;

/// <summary>Reading and editing products in zip and tar archives, including archives that other tools wrote.</summary>
public sealed class ArchiveTests : FileTestBase
{
    [Fact]
    public void A_streamed_bulk_zip_survives_an_edit()
    {
        byte[] zip = Archives.StreamedZip([.. GetProductFiles(ProductB), .. GetProductFiles(ProductA), ("notes.txt", [1])]);
        Folder.Write("bulk.zip", zip);
        SetInPlace($"bulk.zip/{ProductA}").Exits(0);
        AssertEdited(Folder[$"bulk.zip/{ProductA}"]);
        Assert.Equal(
            [$"/{ProductA}/{DataFile}", $"/{ProductA}/manifest.safe"],
            ListChangedFiles(zip, File.ReadAllBytes(Folder["bulk.zip"]))
        );
    }

    [TheoryWith(Needs.FileTools)]
    [InlineData($"zip -qr - {ProductB} {ProductA} notes | cat > p")]
    [InlineData($"zip -qr -fz p.zip {ProductB} {ProductA}/support {ProductA}/data {ProductA}/manifest.safe notes; mv p.zip p")]
    [InlineData($"zip -qr0 p.zip {ProductA} {ProductB}; zip -qr -Z bzip2 p.zip notes; echo remark | zip -qz p.zip; mv p.zip p")]
    [InlineData($"zip -qr p.zip {ProductA} {ProductB}; zip -qr -P secret p.zip notes; mv p.zip p")]
    [InlineData($"bsdtar --format zip -cf - {ProductA} {ProductB} notes | cat > p")]
    [InlineData($"tar --owner=nobody:4294967294 -czf p {ProductA} {ProductB} notes")]
    [InlineData($"tar --format=v7 -cf p {ProductA} {ProductB} notes")]
    [InlineData($"tar --format=ustar -cf p ./{ProductA} ./{ProductB} ./notes")]
    [InlineData($"tar -V label --listed-incremental=state -cf p {ProductA} {ProductB} notes")]
    [InlineData(
        $"setfacl -R -m u:777:r {ProductA}; setfattr -n user.k -v 0x0a00ff {ProductA}/{DataFile}; tar --acls --xattrs -czf p {ProductA} {ProductB} notes"
    )]
    [InlineData($"truncate -s 3M notes/holes; tar -S --format=gnu -czf p notes {ProductA} {ProductB}")]
    [InlineData($"truncate -s 3M notes/holes; tar -S --format=pax -czf p notes {ProductA} {ProductB}")]
    [InlineData($"ln -f {ProductA}/{DataFile} {ProductB}/data/s1b-aux-cal.xml; tar -czf p {ProductA} {ProductB} notes")]
    [InlineData($"ln -f {ProductA}/{DataFile} {ProductB}/data/s1b-aux-cal.xml; tar --format=pax -czf p {ProductB} {ProductA} notes")]
    [InlineData(
        $"ln -f {ProductA}/{DataFile} {ProductB}/data/s1b-aux-cal.xml; tar -czf p {ProductB} {ProductA} notes {ProductA}/manifest.safe"
    )]
    [InlineData($"bsdtar -czf - {ProductA} {ProductB} notes | cat > p")]
    [InlineData($"tar -cf - {ProductA} {ProductB} notes | split -b 9000 --filter=gzip > p")]
    public void Archive_from_another_tool_is_edited_and_still_unpacks_with_its_metadata(string pack)
    {
        WriteProduct(ProductA);
        WriteProduct(ProductB);
        Folder.Write("notes/read.me", new string('n', 5000));
        RunShell(pack).Exits(0);
        Assert.Empty(AuxCalChecker.Check(Folder[$"p/{ProductA}"]));
        const string Extract =
            "mkdir $to; cd $to; if [ $(head -c 2 ../p) = PK ]; then unzip -q -P secret ../p; "
            + "else tar --acls --xattrs --warning=no-timestamp -xf ../p; fi";
        RunShell($"to=before; {Extract}").Exits(0);
        SetInPlace($"p/{ProductA}").Exits(0);
        Assert.Equal("", RunShell($"to=after; {Extract}").Exits(0).Error);

        AssertEdited(Folder[$"after/{ProductA}"]);
        Assert.Empty(AuxCalChecker.Check(Folder[$"p/{ProductB}"]));
        Assert.Equal(
            $"Files before/{ProductA}/{DataFile} and after/{ProductA}/{DataFile} differ\nFiles before/{ProductA}/manifest.safe and after/{ProductA}/manifest.safe differ\n",
            RunShell("diff -rq before after").Output
        );
        const string Describe = "find . -printf '%p %m %u\\n' | sort; getfacl -Rsn . | sort; getfattr -Rd . | sort";
        Assert.Equal(RunShell($"cd before; {Describe}").Output, RunShell($"cd after; {Describe}").Output);
        RunShell($"test after/{ProductA}/{DataFile} -nt before/{ProductA}/{DataFile}").Exits(0);
    }

    [FactWith(Needs.FileTools)]
    public void A_zip_from_Windows_stays_readable_and_its_edit_is_newer()
    {
        byte[] zip = Archives.Zip(GetProductFiles(ProductA));
        // Mark each entry in the central directory as made on Windows, with DOS attributes in place of a Unix mode.
        const int HostSystemOffset = 5;
        const int ExternalAttributesOffset = 38;
        const int CentralHeaderLength = 46;
        Span<byte> rest = zip;
        while (rest.IndexOf("PK\u0001\u0002"u8) is >= 0 and int header)
        {
            rest[header + HostSystemOffset] = 0;
            BitConverter.TryWriteBytes(rest[(header + ExternalAttributesOffset)..], (int)FileAttributes.Archive);
            rest = rest[(header + CentralHeaderLength)..];
        }

        Folder.Write("win.zip", zip);
        RunShell("unzip -q win.zip -d out").Exits(0);
        SetInPlace("win.zip").Exits(0);
        Assert.Equal("", RunShell("unzip -quo win.zip -d out; find out -type f ! -perm -400").Exits(0).Output);
        AssertEdited(Folder["out"]);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void Zip64_archive_of_over_65535_entries_is_edited()
    {
        byte[] zip = Archives.Zip(
            [.. GetProductFiles(ProductA), .. Enumerable.Range(0, 66_000).Select(index => ($"x/{index}", Array.Empty<byte>()))],
            CompressionLevel.NoCompression
        );
        Folder.Write("a.zip", zip);
        SetInPlace("a.zip").Exits(0);
        Assert.Equal([$"/{ProductA}/{DataFile}", $"/{ProductA}/manifest.safe"], ListChangedFiles(zip, File.ReadAllBytes(Folder["a.zip"])));
    }

    [Fact]
    public void Zip_record_with_an_offset_beyond_4_GiB_round_trips()
    {
        ZipEntryRecord record = ZipEntryRecord.Create("a") with
        {
            Offset = 5L << 30,
            Length = 6L << 30,
            CompressedLength = 7,
            ExtraFields = [new ZipExtraField(0x7875, [1])],
        };
        ZipEntryRecord again = ZipEntryRecord.Read(
            new BinaryReader(new MemoryStream(CaptureBytes(stream => record.WriteCentralHeader(new BinaryWriter(stream)))))
        );
        Assert.Equal(
            [5L << 30, 6L << 30, 7, 45, 0x7875],
            (long[])[again.Offset, again.Length, again.CompressedLength, again.VersionNeeded, again.ExtraFields.Single().Id]
        );
    }

    [TheoryWith(Needs.FileTools)]
    [InlineData($"truncate -s 1M {ProductA}/{DataFile}; tar -S -cf p {ProductA}", "sparse")]
    [InlineData($"truncate -s 1M {ProductA}/{DataFile}; tar -S --format=pax -cf p {ProductA}", "sparse")]
    [InlineData($"mv {ProductA}/{DataFile} {ProductA}/real; ln -s ../real {ProductA}/{DataFile}; tar -cf p {ProductA}", "symbolic link")]
    [InlineData(
        $"mv {ProductA}/{DataFile} {ProductA}/real; ln -s ../real {ProductA}/{DataFile}; zip -qry p.zip {ProductA}; mv p.zip p",
        "symbolic link"
    )]
    [InlineData($"tar -cf p {ProductA}; tar -rf p {ProductA}/{DataFile}", "2 versions")]
    [InlineData($"tar -cf - {ProductA} > p; tar -cf - {ProductA} >> p", "several tar archives")]
    [InlineData($"zip -qr -P secret p.zip {ProductA}; mv p.zip p", "password")]
    public void Valid_archive_with_an_unsupported_feature_is_reported_as_unsupported(string pack, string cause)
    {
        WriteProduct(ProductA);
        RunShell(pack).Exits(0);
        Finding finding = Assert.Single(AuxCalChecker.Check(Folder["p"]));
        Assert.Equal("unsupported-archive", finding.Rule);
        Assert.Contains(cause, finding.Message);
        RunRefused(2, "convert", CleanXmlPath, Folder["p"]);
    }

    [Fact]
    public void Tar_truncated_anywhere_is_reported_as_damaged()
    {
        byte[] tar = Archives.Tar([.. GetProductFiles(ProductA), ("notes.txt", new byte[2000])]);
        byte[] tgz = Archives.Gzip(tar);
        Assert.All(
            Enumerable
                .Range(2, (tar.Length / 256) - 4)
                .Select(part => tar[..(256 * part)])
                .Concat(Enumerable.Range(1, 60).Select(cut => tgz[..^cut])),
            bytes => Assert.Equal(["damaged-archive"], AuxCalChecker.Check(new MemoryStream(bytes)).Rules())
        );
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void The_size_limit_of_the_command_applies_when_saving_a_TGZ()
    {
        Folder.Write("p.tgz", Archives.Tgz([.. GetProductFiles(ProductA), ("large.bin", new byte[70 << 20])]));
        Assert.Contains("limit-exceeded", RunRefused(2, "convert", CleanXmlPath, Folder["p.tgz"]));
        SetInPlace("p.tgz", "--max-bytes", "80000000").Exits(0);
        Assert.Equal(
            0.123,
            AuxCalDocument.Load(Folder["p.tgz"], new ReadLimits { MaxBytes = 80_000_000 }).FirstRecord().NoiseCalibrationFactor
        );
    }

    [Fact]
    public void Verifier_rejects_an_archive_with_wrong_missing_or_truncated_content()
    {
        PackageFile[] edit = [new("a", new byte[] { 2 })];
        Func<(string, byte[])[], byte[]>[] packers = [files => Archives.Zip(files), files => Archives.Tar(files)];
        foreach (Func<(string, byte[])[], byte[]> pack in packers)
        {
            using ArchiveTree original = ArchiveTree.Open(pack([("a", [1]), ("b", [1])]), new ArchiveLocation(null), ReadLimits.Default);
            ArchiveVerifier.Verify(new MemoryStream(CaptureBytes(stream => original.Rewrite(edit, stream))), edit, original);
            Assert.All(
                [pack([("a", [1]), ("b", [1])]), pack([("a", [2]), ("b", [2])]), pack([("a", [2])]), pack([("a", [2]), ("b", [1])])[..100]],
                bytes => Assert.Throws<IOException>(() => ArchiveVerifier.Verify(new MemoryStream(bytes), edit, original))
            );
        }
    }

    [Fact]
    public void Packed_zip_starts_with_the_product_folder_and_names_a_facility_site()
    {
        using ZipArchive zip = ZipFile.OpenRead(Examples.Pack(Folder.Root, zip: true));
        Assert.Equal(ProductA + "/", zip.Entries[0].FullName);
        Assert.Matches("<safe:facility [^>]*site=", new StreamReader(zip.GetEntry($"{ProductA}/manifest.safe").Open()).ReadToEnd());
    }

    [FactWith(Needs.Shared)]
    [Trait("Category", "Slow")]
    public void Every_published_product_is_edited_in_place_in_every_container()
    {
        string[] products = Directory.GetFileSystemEntries(TestPaths.Real("cal"), "*.SAFE*");
        Assert.Equal(5, products.Length);
        foreach (string product in products)
        {
            (string Name, byte[] Bytes)[] files =
            [
                .. File.Exists(product) ? Archives.Unpack("p", File.ReadAllBytes(product)) : Archives.FilesOf(product, "p/"),
            ];
            Array.ForEach(files, file => Folder.Write($"{Path.GetFileName(product)}.d/{file.Name}", file.Bytes));
            Assert.Equal(2, Folder.ChangesBy(() => SetInPlace($"{Path.GetFileName(product)}.d/p").Exits(0)).Length);
            byte[] zip = File.Exists(product) ? File.ReadAllBytes(product) : Archives.Zip(files);
            byte[] nested = Archives.Tgz([("inner.zip", zip)]);
            byte[][] archives = [zip, Archives.StreamedZip(files), Archives.Tar(files), Archives.Tgz(files), nested];
            foreach (byte[] archive in archives)
            {
                Folder.Write("archive", archive);
                SetInPlace("archive").Exits(0);
                AssertEdited(Folder["archive"]);
                Assert.Equal(2, ListChangedFiles(archive, File.ReadAllBytes(Folder["archive"])).Length);
            }
        }
    }

    [Fact]
    public void Archives_nested_more_than_three_deep_are_refused()
    {
        byte[] zip = Archives.Zip(GetProductFiles(ProductA));
        for (int depth = 0; depth < 3; depth++)
        {
            zip = Archives.Zip([("inner.zip", zip)]);
        }

        Assert.Contains("nested more than 3 deep", RunRefused(1, "info", Folder.Write("deep.zip", zip)));
    }

    [Fact]
    public void A_damaged_support_file_is_reported_and_the_data_still_loads()
    {
        byte[] zip = Archives.Zip(GetProductFiles(ProductA), System.IO.Compression.CompressionLevel.NoCompression);
        zip[zip.AsSpan().IndexOf("complexType"u8)] ^= 1;
        var document = AuxCalDocument.Load(Folder.Write("a.zip", zip));
        Assert.Contains("damaged-archive", document.Findings.Rules());
        Assert.Equal(Examples.CleanText, document.Text());
    }

    // A GNU sparse header maps four regions of data, so this file needs an extension block.
    [FactWith(Needs.FileTools)]
    public void A_sparse_member_with_many_holes_survives_an_edit_beside_it()
    {
        WriteProduct(ProductA);
        RunShell(
                $"for n in 1 2 3 4 5 6 7 8; do echo $n | dd of=holes bs=1M seek=$n conv=notrunc 2>/dev/null; done; tar -cSf a.tar holes {ProductA}"
            )
            .Exits(0);
        SetInPlace("a.tar").Exits(0);
        AssertEdited(Folder["a.tar"]);
        RunShell("tar -xOf a.tar holes | cmp - holes").Exits(0);
    }

    [Fact]
    public void A_long_name_in_a_GNU_tar_survives_an_edit_of_its_file()
    {
        (string Name, byte[] Bytes)[] files = GetProductFiles(ProductA, $"{new string('x', 90)}/{ProductA}/");
        string tar = Folder.Write("a.tar", Archives.Tar(files));
        SetInPlace("a.tar").Exits(0);
        AssertEdited(tar);
        Assert.Equal(files.Select(file => "/" + file.Name), Archives.Unpack("", File.ReadAllBytes(tar)).Select(file => file.Name));
    }

    [Fact]
    public void Packing_over_a_package_adds_what_it_lacks_and_keeps_the_rest()
    {
        (string Name, byte[] Bytes)[] files =
        [
            .. GetProductFiles(ProductA).Where(file => !file.Name.Contains("support/")),
            ($"{ProductA}/notes.txt", "mine"u8.ToArray()),
        ];
        string zip = Folder.Write($"{ProductA}.zip", Archives.Zip(files));
        AuxCalPackage.Write(LoadAndEdit(CleanXmlPath), Examples.Identity, Folder.Root, new PackageOptions { Zip = true, Overwrite = true });
        AssertEdited(zip);
        Assert.Equal(
            GetProductFiles(ProductA).Append(files[^1]).Select(file => "/" + file.Name).Order(StringComparer.Ordinal),
            Archives.Unpack("", File.ReadAllBytes(zip)).Select(file => file.Name).Order(StringComparer.Ordinal)
        );
    }

    private static string[] ListChangedFiles(byte[] before, byte[] after)
    {
        (string Name, byte[] Bytes)[] old = [.. Archives.Unpack("", before)];
        (string Name, byte[] Bytes)[] current = [.. Archives.Unpack("", after)];
        Assert.Equal(old.Select(file => file.Name), current.Select(file => file.Name));
        return [.. old.Zip(current).Where(pair => !pair.First.Bytes.SequenceEqual(pair.Second.Bytes)).Select(pair => pair.First.Name)];
    }
}
