using System.Globalization;
using System.IO.Compression;
using System.Runtime.InteropServices;

namespace AuxCalBinding.ReleaseTests;

/// <summary>Uses what we ship as a user would, outside the checkout. These take minutes.</summary>
public sealed class InstallTests(PackageFeed feed) : IClassFixture<PackageFeed>
{
    private const string LibraryProgram = "Console.Write(AuxCalBinding.AuxCalSample.Load().Calibration.CalibrationParamsList.Count);";

    private const string BindingProgram = """
        using AuxCalBinding.Runtime;
        var one = BoundDocument<Acme.One.Root>.Parse("<root><item>1.50</item></root>"u8.ToArray());
        var two = BoundDocument<Acme.Two.Root>.Parse("<root><item>true</item></root>"u8.ToArray());
        one.Root.Item += 1;
        one.Save(Console.OpenStandardOutput());
        Console.Write(two.Root.Item);
        """;

    private static readonly string[] Platforms = ["linux-x64", "linux-arm64", "win-x64", "osx-arm64"];

    [Fact]
    public void The_library_depends_on_exactly_its_own_version_of_the_runtime()
    {
        using ZipArchive package = ZipFile.OpenRead(Path.Join(feed.Folder, $"AuxCalBinding.{feed.Version}.nupkg"));
        Assert.Contains(
            $"id=\"AuxCalBinding.Runtime\" version=\"[{feed.Version}]\"",
            new StreamReader(package.GetEntry("AuxCalBinding.nuspec").Open()).ReadToEnd()
        );
    }

    [Fact]
    public void Each_package_has_its_readme_licence_and_doc_comments()
    {
        string[] names =
        [
            "AuxCalBinding",
            "AuxCalBinding.Cli",
            "AuxCalBinding.Generator",
            "AuxCalBinding.Runtime",
            .. Platforms.Append("any").Select(platform => $"AuxCalBinding.Cli.{platform}"),
        ];
        Assert.Equal(names.Length, Directory.GetFiles(feed.Folder).Length);
        Assert.All(names, name =>
        {
            using ZipArchive package = ZipFile.OpenRead(Path.Join(feed.Folder, $"{name}.{feed.Version}.nupkg"));
            string[] files = [.. package.Entries.Select(entry => entry.FullName)];
            Assert.Subset(files.ToHashSet(), new HashSet<string> { "README.md", "LICENSE" });
            Assert.Equal(files.Contains($"lib/net10.0/{name}.dll"), files.Contains($"lib/net10.0/{name}.xml"));
            Assert.All(Platforms, platform =>
                Assert.Equal(files.Contains($"lib/net10.0/{name}.dll"), files.Contains($"runtimes/{platform}/lib/net10.0/{name}.dll"))
            );
        });
    }

    [Fact]
    public void The_tool_installs_and_runs()
    {
        using var folder = new TempFolder();
        string auxcal = Install(feed.Folder, folder);
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(auxcal).HasFlag(UnixFileMode.OtherExecute));
        RunEveryCommand(auxcal, folder);
    }

    [Fact]
    public void A_new_project_uses_the_library() =>
        Assert.Equal("88", PackageFeed.Dotnet(feed.Project("library", Reference("AuxCalBinding"), LibraryProgram), "run").Exits(0).Output);

    // Without precompiled code, the JIT compiles over 700 methods. A few more than today would hardly show in a benchmark, so they are counted.
    // The program is told that it has one core, since a second thread would compile a varying share of the methods.
    [Theory]
    [InlineData("sample.xml")]
    [InlineData("sample.zip")]
    public void A_first_load_compiles_few_methods(string file)
    {
        const string Program = """
            long before = System.Runtime.JitInfo.GetCompiledMethodCount(currentThread: true);
            AuxCalBinding.AuxCalDocument.Load(args[0]);
            Console.Write(System.Runtime.JitInfo.GetCompiledMethodCount(currentThread: true) - before);
            """;
        string project = feed.Project("first-" + Path.GetExtension(file)[1..], Reference("AuxCalBinding"), Program);
        AuxCalSample.Load().Save(Path.Join(project, file));
        string output = PackageFeed.Dotnet(project, "run", "-e", "DOTNET_PROCESSOR_COUNT=1", "--", file).Exits(0).Output;
        long compiled = long.Parse(output, CultureInfo.InvariantCulture);
        Assert.InRange(compiled, 0, Platforms.Contains(RuntimeInformation.RuntimeIdentifier) ? 45 : 2000);
    }

    // A host of plugins loads a library into several AssemblyLoadContexts, which crashes with some options for precompiling.
    [Fact]
    public void The_library_works_in_several_contexts_of_one_process()
    {
        const string Program = """
            using System.Reflection;
            foreach (bool isCollectible in new[] { false, false, true })
            {
                var context = new System.Runtime.Loader.AssemblyLoadContext(null, isCollectible);
                context.LoadFromAssemblyPath(typeof(AuxCalBinding.Finding).Assembly.Location);
                context.LoadFromAssemblyPath(typeof(AuxCalBinding.AuxCalSample).Assembly.Location);
                Type plugin = context.LoadFromAssemblyPath(Assembly.GetExecutingAssembly().Location).GetType("Plugin")!;
                plugin.GetMethod("Run")!.Invoke(null, null);
            }

            Plugin.Run();

            public static class Plugin
            {
                public static void Run()
                {
                    var document = AuxCalBinding.AuxCalSample.Load();
                    document.Calibration.CalibrationParamsList[0].ElevationAntennaPattern.AddGainDb(1);
                    Console.Write(AuxCalBinding.AuxCalChecker.Check(document).Count);
                }
            }
            """;
        Assert.Equal("0000", PackageFeed.Dotnet(feed.Project("contexts", Reference("AuxCalBinding"), Program), "run").Exits(0).Output);
    }

    [Fact]
    public void A_new_project_binds_two_schemas_incrementally()
    {
        string project = BindingProject("binding");
        Assert.Equal("<root><item>2.50</item></root>True", PackageFeed.Dotnet(project, "run").Exits(0).Output);
        Assert.DoesNotContain("files from XSD", Build().Exits(0).Output);

        WriteTypes(project, "two", "xs:string");
        Assert.Contains("files from XSD", Build().Exits(0).Output);
        Assert.EndsWith(">true", PackageFeed.Dotnet(project, "run", "--no-build").Exits(0).Output);

        WriteTypes(project, "two", "xs:unknown");
        Assert.Matches(@"types\.xsd\(1,\d+\): error XSDB001", Build().Exits(1).Output);

        ProcessResult Build() => PackageFeed.Dotnet(project, "build", "-v", "n", "--no-restore");
    }

    [Fact]
    public void A_design_time_build_shows_an_error_in_a_schema_and_goes_on()
    {
        string project = BindingProject("design-time");
        WriteTypes(project, "two", "xs:unknown");
        PackageFeed.Dotnet(project, "restore").Exits(0);
        Assert.Contains("AuxCalBinding.Runtime.dll", GetCompilerArguments());

        WriteTypes(project, "two", "xs:boolean");
        PackageFeed.Dotnet(project, "build", "--no-restore").Exits(0);
        WriteTypes(project, "two", "xs:unknown");
        Assert.Contains("Root.g.cs", GetCompilerArguments());
        Assert.Contains("error XSDB001", PackageFeed.Dotnet(project, "build", "--no-restore").Exits(1).Output);

        // Builds as an editor does, and checks that the error is shown.
        string GetCompilerArguments()
        {
            string[] properties = ["-p:DesignTimeBuild=true", "-p:SkipCompilerExecution=true", "-p:ProvideCommandLineArgs=true"];
            File.SetLastWriteTimeUtc(Path.Join(project, "Program.cs"), DateTime.UtcNow);
            Assert.Matches(
                @"types\.xsd\(1,\d+\): warning XSDB001",
                PackageFeed.Dotnet(project, ["msbuild", "-t:Compile", .. properties]).Exits(0).Output
            );
            return PackageFeed.Dotnet(project, ["msbuild", "-t:Compile", "-getItem:CscCommandLineArgs", .. properties]).Exits(0).Output;
        }
    }

    [Fact]
    public void A_project_with_an_output_folder_builds_at_the_first_try_after_a_rename_and_after_a_copy()
    {
        string item = "<XsdBinding Include='main.xsd' Namespace='Acme' Configuration='binding.xml' OutputFolder='Bound' />";
        string project = feed.Project("output/original", Reference("AuxCalBinding.Generator") + item, "System.Console.Write(1);");
        WriteSchema(project, ".");
        WriteTypes(project, ".", "xs:int");
        File.WriteAllText(Path.Join(project, "binding.xml"), "<binding/>");
        string inputs = PackageFeed.Dotnet(project, "build", "-t:Build", "-getItem:UpToDateCheckInput").Exits(0).Output;
        Assert.All(["main.xsd", "types.xsd", "binding.xml"], name => Assert.Contains(name, inputs));

        File.WriteAllText(Path.Join(project, "binding.xml"), "<binding><type name='root' rename='Top'/></binding>");
        PackageFeed.Dotnet(project, "build", "--no-restore").Exits(0);
        Assert.Equal(
            ["SchemaTypes.g.cs", "Top.g.cs", "TopBinding.g.cs"],
            Directory.GetFiles(Path.Join(project, "Bound")).Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );

        string copy = Path.Join(project, "..", "copy");
        foreach (string file in Directory.GetFiles(project, "*", SearchOption.AllDirectories))
        {
            string target = Path.Join(copy, Path.GetRelativePath(project, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target));
            File.Copy(file, target);
        }

        Assert.DoesNotContain("warning CS", PackageFeed.Dotnet(copy, "build").Exits(0).Output);
    }

    [Fact]
    public void A_build_that_cannot_work_says_why()
    {
        string reference = Reference("AuxCalBinding.Generator").Replace("/>", "PrivateAssets='all' />");
        string project = feed.Project("why", reference + "<XsdBinding Include='main.xsd' Namespace='Acme' />", "class Own;");
        WriteSchema(project, ".");
        WriteTypes(project, ".", "xs:int");
        string file = Path.Join(project, "App.csproj");
        string library = File.ReadAllText(file)
            .ReplaceFirst("Exe", "Library")
            .ReplaceFirst("<TreatWarningsAsErrors>true", "<TreatWarningsAsErrors>false");
        Assert.Matches("warning XSDB009: PrivateAssets", Assert.Single(Diagnostics(library)));
        Assert.Empty(Diagnostics(library.ReplaceFirst("<XsdBinding", Reference("AuxCalBinding.Runtime") + "<XsdBinding")));
        Assert.Matches("error XSDB009", Assert.Single(Diagnostics(library.ReplaceFirst("PrivateAssets='all'", "IncludeAssets='build'"))));
        Assert.Matches("error XSDB008: .*net10.0", Assert.Single(Diagnostics(library.ReplaceFirst("net10.0", "netstandard2.1"))));

        IEnumerable<string> Diagnostics(string text)
        {
            File.WriteAllText(file, text);
            return PackageFeed
                .Dotnet(project, "build")
                .Output.Split('\n', StringSplitOptions.TrimEntries)
                .Where(line => line.Contains(": error ") || line.Contains(": warning "))
                .Distinct();
        }
    }

    [FactWith(Needs.NativeToolchain)]
    public void A_binding_publishes_with_Native_AOT_and_no_warning()
    {
        string project = BindingProject("native");
        Assert.DoesNotContain("warning", PackageFeed.Dotnet(project, "publish", "-p:PublishAot=true", "-o", "out").Exits(0).Output);
        Assert.Equal("<root><item>2.50</item></root>True", ProcessResult.OfProgram(Path.Join(project, "out", "App")).Exits(0).Output);
    }

    [FactWith(Needs.NativeToolchain)]
    public void The_native_tool_installs_and_runs()
    {
        using var folder = new TempFolder();
        string[] pack = ["pack", "src/AuxCalBinding.Cli", "-p:PublishAot=true", $"-p:PackageVersion={feed.Version}", "-o", folder["feed"]];
        PackageFeed.Dotnet(feed.Sources, [.. pack, "-r", RuntimeInformation.RuntimeIdentifier]).Exits(0);
        string pointer = $"AuxCalBinding.Cli.{feed.Version}.nupkg";
        File.Copy(Path.Join(feed.Folder, pointer), folder[$"feed/{pointer}"]);
        string auxcal = Install(folder["feed"], folder);
        Assert.Empty(Directory.GetFiles(folder["tools"], "auxcal.d*", SearchOption.AllDirectories));
        RunEveryCommand(auxcal, folder);

        // An ELF file of type 3 is position-independent.
        Assert.True(!OperatingSystem.IsLinux() || File.ReadAllBytes(auxcal)[16] == 3);
    }

    [FactWith(Needs.Git)]
    public void A_clone_runs_the_tool_and_serves_a_new_project()
    {
        string project = feed.Project(
            "cloning/app",
            "<ProjectReference Include='../clone/src/AuxCalBinding/AuxCalBinding.csproj' />",
            LibraryProgram
        );
        string[] git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
        foreach (string step in (string[])["init", "add --all", "commit --message=sources"])
        {
            ProcessResult.In(feed.Sources, [.. git, .. step.Split(' ')]).Exits(0);
        }

        ProcessResult.In(project, "git", "clone", new Uri(Path.GetFullPath(feed.Sources)).AbsoluteUri, "../clone").Exits(0);
        Assert.Equal("88", PackageFeed.Dotnet(project, "run").Exits(0).Output);
        Assert.Contains(
            "IW1",
            PackageFeed
                .Dotnet(project, "run", "--project", "../clone/src/AuxCalBinding.Cli", "--", "info", Examples.Case("clean.xml"))
                .Exits(0)
                .Output
        );
    }

    private static void RunEveryCommand(string auxcal, TempFolder folder)
    {
        string product = Run(0, "sample -o products").TrimEnd();
        Assert.Contains("88 in 23 swaths", Run(0, $"info {product}"));
        Run(0, $"convert {product} a.json");
        Run(0, "set a.json noiseCalibrationFactor=0.5 --swath iw1 -o b.xml");
        Assert.Contains("\"after\": 0.5", Run(1, $"diff {product} b.xml --json"));
        Assert.Contains("</svg>", Run(0, $"plot {product} b.xml --swath iw1 -o -"));
        string packed = Run(0, "pack b.xml --mission S1B --validity 2020-01-01 --configuration-id 1 --zip -o products");
        Assert.Equal(packed, Run(0, "select products --mission S1B --time 2021-01-01"));
        Assert.Contains("\"passed\": 3", Run(0, $"check products b.xml --json --schema {product}/support/s1-aux-cal.xsd"));
        Run(0, $"set {packed.TrimEnd()} --add-db 0.1 --swath iw -o {packed.TrimEnd()}");
        Run(0, $"repair {packed.TrimEnd()} -o c.tgz");
        Run(0, "check c.tgz --own-schema --plausibility --strict");
        Assert.Contains("2 data sets", Run(0, "list products"));
        Assert.Empty(ProcessResult.OfProgram(auxcal, "check", Examples.Case("windows-1252.xml")).Exits(0).Output);

        string Run(int code, string call) => ProcessResult.In(folder.Root, [auxcal, .. call.Split(' ')]).Exits(code).Output;
    }

    private static void WriteSchema(string project, string name) =>
        File.WriteAllText(
            Path.Join(Directory.CreateDirectory(Path.Join(project, name)).FullName, "main.xsd"),
            """
            <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
              <xs:include schemaLocation="types.xsd"/>
              <xs:element name="root"><xs:complexType><xs:sequence><xs:element name="item" type="item"/></xs:sequence></xs:complexType></xs:element>
            </xs:schema>
            """
        );

    private static void WriteTypes(string project, string name, string type) =>
        File.WriteAllText(
            Path.Join(project, name, "types.xsd"),
            $"<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema'><xs:simpleType name='item'><xs:restriction base='{type}'/></xs:simpleType></xs:schema>"
        );

    private string Install(string source, TempFolder folder)
    {
        PackageFeed
            .Dotnet(
                folder.Root,
                "tool",
                "install",
                "AuxCalBinding.Cli",
                "--version",
                feed.Version,
                "--source",
                source,
                "--tool-path",
                folder["tools"]
            )
            .Exits(0);
        return Directory.GetFiles(folder["tools"], "auxcal*").Single();
    }

    private string Reference(string package) => $"<PackageReference Include='{package}' Version='{feed.Version}' />";

    // Both schemas, and both of their includes, have the same file name.
    private string BindingProject(string name)
    {
        string items =
            Reference("AuxCalBinding.Generator")
            + "<XsdBinding Include='one/main.xsd' Namespace='Acme.One' /><XsdBinding Include='two/main.xsd' Namespace='Acme.Two' />";
        string project = feed.Project(name, items, BindingProgram);
        foreach ((string schema, string type) in ((string, string)[])[("one", "xs:double"), ("two", "xs:boolean")])
        {
            WriteSchema(project, schema);
            WriteTypes(project, schema, type);
        }

        return project;
    }
}
