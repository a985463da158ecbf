namespace AuxCalBinding.Tests.Runtime.FileSystem;

/// <summary>The base class for tests that read and write files. It provides a temporary folder and two small products.</summary>
public abstract class FileTestBase : IDisposable
{
    protected const string ProductA = "S1A_AUX_CAL_V20200102T030405_G20210607T080910.SAFE";
    protected const string ProductB = "S1B_AUX_CAL_V20200102T030405_G20210607T080910.SAFE";

    /// <summary>The path of the data file within <see cref="ProductA"/>.</summary>
    protected const string DataFile = "data/s1a-aux-cal.xml";

    /// <summary>The argument of <c>auxcal set</c> for the edit that <see cref="AssertEdited"/> expects.</summary>
    protected const string NoiseEdit = "noiseCalibrationFactor=0.123";

    /// <summary>The path of a valid standalone XML file, which is also the data of both products.</summary>
    protected static readonly string CleanXmlPath = Examples.Case("clean.xml");

    private static readonly Lazy<(string Name, byte[] Bytes)[]> FilesOfA = new(() => BuildProduct(Mission.S1A));
    private static readonly Lazy<(string Name, byte[] Bytes)[]> FilesOfB = new(() => BuildProduct(Mission.S1B));

    internal TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Returns the files of a product. Their names start with the prefix, which by default is the product's folder.</summary>
    internal static (string Name, byte[] Bytes)[] GetProductFiles(string product, string prefix = null) =>
        [.. (product == ProductA ? FilesOfA : FilesOfB).Value.Select(file => ((prefix ?? product + "/") + file.Name, file.Bytes))];

    internal static ProcessResult Run(params string[] args) => ProcessResult.OfAuxcal(args);

    /// <summary>Asserts that a path loads without findings, and has the edit of <see cref="NoiseEdit"/> or <see cref="LoadAndEdit"/>.</summary>
    internal static void AssertEdited(string path)
    {
        var document = AuxCalDocument.Load(path);
        Assert.Empty(document.Findings);
        Assert.Equal(0.123, document.FirstRecord().NoiseCalibrationFactor);
    }

    /// <summary>Loads a document, and changes one value of it in memory.</summary>
    internal static AuxCalDocument LoadAndEdit(string path)
    {
        var document = AuxCalDocument.Load(path);
        document.FirstRecord().NoiseCalibrationFactor = 0.123;
        return document;
    }

    /// <summary>
    /// Runs an action, and makes one of its writing system calls, counted from 0, report a full disk. Returns whether the action made
    /// that many calls.
    /// </summary>
    internal static bool RunWithFullDiskAt(int step, Action action)
    {
        int callCount = 0;
        Exception failure = SystemCallFailure.Intercept(FailOneCall, action);
        bool wasStepReached = callCount > step;
        Assert.True(wasStepReached ? failure is null or IOException : failure is null, failure?.ToString());
        return wasStepReached;

        int FailOneCall(string call)
        {
            if (call is not ("mkdir" or "create" or "write" or "fsync" or "close" or "rename"))
            {
                return 0;
            }

            callCount++;
            return callCount == step + 1 ? SystemCallFailure.Enospc : 0;
        }
    }

    /// <summary>Writes a product as a SAFE folder into the temporary folder, and returns its path.</summary>
    protected string WriteProduct(string product, string prefix = null)
    {
        Array.ForEach(GetProductFiles(product, prefix), file => Folder.Write(file.Name, file.Bytes));
        return Folder[prefix?.TrimEnd('/') ?? product];
    }

    internal ProcessResult RunShell(string script) => ProcessResult.OfShell(Folder.Root, script);

    /// <summary>Runs <c>auxcal set</c> with <see cref="NoiseEdit"/>, and the same path as its input and its output.</summary>
    internal ProcessResult SetInPlace(string path, params string[] options) =>
        Run(["set", Folder[path], NoiseEdit, "-o", Folder[path], .. options]);

    /// <summary>Runs a command, asserts that it exits with the given code and changes no file, and returns its error message.</summary>
    protected string RunRefused(int exitCode, params string[] args)
    {
        ProcessResult outcome = null;
        Assert.Empty(Folder.ChangesBy(() => outcome = Run(args).Exits(exitCode)));
        return outcome.Error;
    }

    private static (string, byte[])[] BuildProduct(Mission mission)
    {
        using var folder = new TempFolder();
        return [.. Archives.FilesOf(Examples.Pack(folder.Root, Examples.Identity with { Mission = mission }), prefix: "")];
    }
}
