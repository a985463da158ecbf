// Measures the first loads of a new process, with the library or with XmlSerializer. The benchmarks start this program many times.
using System.Diagnostics;
using System.Globalization;
using System.Runtime;
using System.Runtime.CompilerServices;
using AuxCalBinding;
using AuxCalBinding.Benchmarks.Peers;

if (args is not ["ours" or "serializer" or "serializer-zip", _, ..])
{
    Console.Error.WriteLine("Usage: AuxCalBinding.FirstLoad ours|serializer|serializer-zip PATH...");
    Console.Error.WriteLine("It loads the paths, and prints the milliseconds taken and the number of methods compiled.");
    return 2;
}

Func<string, object> load = args[0] switch
{
    "ours" => Load,
    "serializer" => Deserialize,
    _ => DeserializeZip,
};
long compiledBefore = JitInfo.GetCompiledMethodCount(currentThread: true);
long start = Stopwatch.GetTimestamp();
for (int index = 1; index < args.Length; index++)
{
    load(args[index]);
}

TimeSpan taken = Stopwatch.GetElapsedTime(start);
long compiled = JitInfo.GetCompiledMethodCount(currentThread: true) - compiledBefore;
Console.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{taken.TotalMilliseconds} {compiled}"));
return 0;

// These methods are not inlined, so that the assemblies that each needs are loaded while the clock runs.
[MethodImpl(MethodImplOptions.NoInlining)]
static object Load(string path) => AuxCalDocument.Load(path);

[MethodImpl(MethodImplOptions.NoInlining)]
static object Deserialize(string path) => SerializerRoute.Read(File.ReadAllBytes(path));

[MethodImpl(MethodImplOptions.NoInlining)]
static object DeserializeZip(string path) => ZipRoute.Read(path);
