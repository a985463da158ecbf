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
    Path.Join(Path.GetDirectoryName(path), name.Name + ".dll") is var file && File.Exists(file) ? context.LoadFromAssemblyPath(file) : null;
Assembly tests = AssemblyLoadContext.Default.LoadFromAssemblyPath(path);

using var session = new Session();
using var framework = new XunitTestFramework(session);
framework.GetDiscoverer(Reflector.Wrap(tests)).Find(includeSourceInformation: false, session, session);
session.Wait();
framework.GetExecutor(tests.GetName()).RunTests(session.Found.FindAll(IsWanted), session, session);
session.Wait();
Console.WriteLine($"passed {session.Passed}, failed {session.Failed}, skipped {session.Skipped}");
return session.Failed == 0 && session.Passed > 0 ? 0 : 1;

// A category marks the tests that take long, or that compile code as they run, which can hang under an emulator.
bool IsWanted(ITestCase test) => Regex.IsMatch(test.TestMethod.TestClass.Class.Name, pattern) && !test.Traits.ContainsKey("Category");
