using Xunit;
using Xunit.Abstractions;

namespace AuxCalBinding.TestRunner;

/// <summary>Collects what xunit reports, and leaves all its options at their defaults.</summary>
internal sealed class Session
    : LongLivedMarshalByRefObject,
        IMessageSink,
        ITestFrameworkDiscoveryOptions,
        ITestFrameworkExecutionOptions,
        IDisposable
{
    private readonly SemaphoreSlim _done = new(0);
    private readonly Lock _lock = new();

    public List<ITestCase> Found { get; } = [];

    public int Passed { get; private set; }

    public int Failed { get; private set; }

    public int Skipped { get; private set; }

    public void Wait() => _done.Wait();

    public bool OnMessage(IMessageSinkMessage message)
    {
        lock (_lock)
        {
            switch (message)
            {
                case ITestCaseDiscoveryMessage found:
                    Found.Add(found.TestCase);
                    break;
                case ITestPassed:
                    Passed++;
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
                    _done.Release();
                    break;
            }
        }

        return true;
    }

    public TValue GetValue<TValue>(string name) => default!;

    public void SetValue<TValue>(string name, TValue value) { }

    public void Dispose() => _done.Dispose();
}
