namespace AuxCalBinding.Tests.Runtime.FileSystem;

/// <summary>A folder of its own and two small products, for the tests of what happens to a user's files.</summary>
public abstract class FileTests : IDisposable
{
    protected const string A = "S1A_AUX_CAL_V20200102T030405_G20210607T080910.SAFE";
    protected const string B = "S1B_AUX_CAL_V20200102T030405_G20210607T080910.SAFE";
    protected const string Data = "data/s1a-aux-cal.xml";
    protected const string Edit = "noiseCalibrationFactor=0.123";

    protected static readonly string Clean = Examples.Case("clean.xml");

    private static readonly Lazy<(string Name, byte[] Bytes)[]> FilesOfA = new(() => Packed(Mission.S1A));
    private static readonly Lazy<(string Name, byte[] Bytes)[]> FilesOfB = new(() => Packed(Mission.S1B));

    internal TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>The files of a product, by their names below a folder.</summary>
    internal static (string Name, byte[] Bytes)[] FilesOf(string product, string prefix = null) =>
        [.. (product == A ? FilesOfA : FilesOfB).Value.Select(file => ((prefix ?? product + "/") + file.Name, file.Bytes))];

    internal static Outcome Run(params string[] args) => Outcome.OfAuxcal(args);

    internal static void AssertEdited(string path)
    {
        var document = AuxCalDocument.Load(path);
        Assert.Empty(document.Findings);
        Assert.Equal(0.123, document.First().NoiseCalibrationFactor);
    }

    internal static AuxCalDocument Edited(string path)
    {
        var document = AuxCalDocument.Load(path);
        document.First().NoiseCalibrationFactor = 0.123;
        return document;
    }

    /// <summary>Makes the disk full for one step of the writes in an action, counted from 0, and says whether there were so many.</summary>
    internal static bool FailingStep(int step, Action action)
    {
        int reached = 0;
        Exception failure = SystemFault.While(
            call => call is "mkdir" or "create" or "write" or "fsync" or "close" or "rename" && reached++ == step ? SystemFault.Enospc : 0,
            action
        );
        Assert.True(reached > step ? failure is null or IOException : failure is null, failure?.ToString());
        return reached > step;
    }

    protected string Unpack(string product, string prefix = null)
    {
        Array.ForEach(FilesOf(product, prefix), file => Folder.Write(file.Name, file.Bytes));
        return Folder[prefix?.TrimEnd('/') ?? product];
    }

    internal Outcome Shell(string script) => Outcome.OfShell(Folder.Root, script);

    internal Outcome SetInPlace(string path, params string[] more) => Run(["set", Folder[path], Edit, "-o", Folder[path], .. more]);

    /// <summary>Runs a command that must be refused with nothing touched, and gives its message.</summary>
    protected string Refusal(int code, params string[] args)
    {
        Outcome outcome = null;
        Assert.Empty(Folder.ChangesBy(() => outcome = Run(args).Exits(code)));
        return outcome.Error;
    }

    private static (string, byte[])[] Packed(Mission mission)
    {
        using var folder = new TempFolder();
        return [.. Archives.FilesOf(Examples.Pack(folder.Root, Examples.Identity with { Mission = mission }), prefix: "")];
    }
}
