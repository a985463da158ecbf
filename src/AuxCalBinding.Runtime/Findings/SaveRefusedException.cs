using AuxCalBinding.Runtime;

namespace AuxCalBinding;

/// <summary>A model is not compliant, so nothing was written.</summary>
public sealed class SaveRefusedException : InvalidOperationException
{
    private const int ErrorsInMessage = 10;

    internal SaveRefusedException(IReadOnlyList<Finding> errors)
        : base(Describe(errors))
    {
        Findings = errors;
    }

    /// <summary>The errors that stand in the way.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>Throws for the errors among <paramref name="findings"/> that <paramref name="options"/> does not excuse.</summary>
    internal static void ThrowIfAny(IEnumerable<Finding> findings, SaveOptions? options)
    {
        bool allowErrors = options?.AllowErrors ?? false;
        Finding[] errors = [.. findings.Where(finding => allowErrors ? finding.IsFatal : finding.Severity == Severity.Error)];
        if (errors.Length > 0)
        {
            throw new SaveRefusedException(errors);
        }
    }

    private static string Describe(IReadOnlyList<Finding> errors)
    {
        string listed = string.Concat(errors.Take(ErrorsInMessage).Select(error => "\n  " + error));
        string rest = errors.Count > ErrorsInMessage ? $"\n  and {errors.Count - ErrorsInMessage} more" : "";
        return $"Nothing was written, because the model has {Wording.Count(errors.Count, "error")}:{listed}{rest}";
    }
}
