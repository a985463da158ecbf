// Runs built tests where there is no SDK, as under Wine or qemu.
// Usage: AuxCalBinding.TestRunner TESTS.dll CLASS_PATTERN
using System.Reflection;
using System.Runtime.Loader;
using System.Text.RegularExpressions;
using AuxCalBinding.TestRunner;
using Xunit.Abstractions;
using Xunit.Sdk;

if (args is not [string path, string pattern])
{
    Console.Error.WriteLine("Usage: AuxCalBinding.TestRunner TESTS.dll CLASS_PATTERN");
    return 2;
}

path = Path.GetFullPath(path);
AssemblyLoadContext.Default.Resolving += (context, name) =>
{
    string file = Path.Join(Path.GetDirectoryName(path), name.Name + ".dll");
    return File.Exists(file) ? context.LoadFromAssemblyPath(file) : null;
};
Assembly tests = AssemblyLoadContext.Default.LoadFromAssemblyPath(path);

using var sink = new TestMessageSink();
using var framework = new XunitTestFramework(sink);
framework.GetDiscoverer(Reflector.Wrap(tests)).Find(includeSourceInformation: false, sink, sink);
sink.WaitForPhase();
framework.GetExecutor(tests.GetName()).RunTests(sink.DiscoveredTests.FindAll(ShouldRun), sink, sink);
sink.WaitForPhase();
Console.WriteLine($"passed {sink.Passed}, failed {sink.Failed}, skipped {sink.Skipped}");
return sink.Failed == 0 && sink.Passed > 0 ? 0 : 1;

// Tests with a category are skipped. They take long or compile code as they run, which can hang under an emulator.
bool ShouldRun(ITestCase test) => Regex.IsMatch(test.TestMethod.TestClass.Class.Name, pattern) && !test.Traits.ContainsKey("Category");
