using Xunit;
using Xunit.Abstractions;

namespace AuxCalBinding.TestRunner;

/// <summary>
/// Receives the messages of xUnit, and counts the results. It also serves as the options, and leaves them all at their defaults.
/// </summary>
internal sealed class TestMessageSink
    : LongLivedMarshalByRefObject,
        IMessageSink,
        ITestFrameworkDiscoveryOptions,
        ITestFrameworkExecutionOptions,
        IDisposable
{
    private readonly SemaphoreSlim _phaseFinished = new(0);
    private readonly Lock _lock = new();

    public List<ITestCase> DiscoveredTests { get; } = [];

    public int Passed { get; private set; }

    public int Failed { get; private set; }

    public int Skipped { get; private set; }

    /// <summary>Blocks until the current phase, discovery or execution, has finished.</summary>
    public void WaitForPhase() => _phaseFinished.Wait();

    public bool OnMessage(IMessageSinkMessage message)
    {
        lock (_lock)
        {
            switch (message)
            {
                case ITestCaseDiscoveryMessage discovered:
                    DiscoveredTests.Add(discovered.TestCase);
                    break;
                case ITestPassed passed:
                    Passed++;
                    Console.WriteLine($"PASSED {passed.Test.DisplayName}");
                    break;
                case ITestSkipped:
                    Skipped++;
                    break;
                case IFailureInformation failure:
                    Failed++;
                    Console.WriteLine($"FAILED {(message as ITestMessage)?.Test.DisplayName}");
                    Console.WriteLine(string.Join('\n', [.. failure.Messages, .. failure.StackTraces]));
                    break;
                case IDiscoveryCompleteMessage or ITestAssemblyFinished:
                    _phaseFinished.Release();
                    break;
            }
        }

        return true;
    }

    public TValue GetValue<TValue>(string name) => default!;

    public void SetValue<TValue>(string name, TValue value) { }

    public void Dispose() => _phaseFinished.Dispose();
}
