using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding;

/// <summary>A model is not compliant, or a strict save has a warning, so nothing was written.</summary>
public sealed class SaveRefusedException : InvalidOperationException
{
    private const int MaxFindingsInMessage = 10;

    internal SaveRefusedException(IReadOnlyList<Finding> errors)
        : base(Describe(errors))
    {
        Findings = errors;
    }

    /// <summary>The errors, or the warnings of a strict save, that prevented saving.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>
    /// Throws if there is an error among the findings. With <see cref="SaveOptions.AllowErrors"/>, only a fatal error counts.
    /// </summary>
    internal static void ThrowIfErrors(IEnumerable<Finding> findings, SaveOptions? options)
    {
        bool allowErrors = options?.AllowErrors ?? false;
        Finding[] errors = [.. findings.Where(finding => allowErrors ? finding.IsFatal : finding.Severity == Severity.Error)];
        if (errors.Length > 0)
        {
            throw new SaveRefusedException(errors);
        }
    }

    /// <summary>
    /// Throws if the save is strict and has warnings. Otherwise it passes them to <see cref="SaveOptions.OnWarning"/>.
    /// </summary>
    internal static void ReportWarnings(IReadOnlyList<Finding> warnings, SaveOptions? options)
    {
        if (options is { Strict: true } && warnings.Count > 0)
        {
            throw new SaveRefusedException(warnings);
        }

        foreach (Finding warning in warnings)
        {
            options?.OnWarning?.Invoke(warning);
        }
    }

    private static string Describe(IReadOnlyList<Finding> errors)
    {
        string listed = string.Concat(errors.Take(MaxFindingsInMessage).Select(error => "\n  " + error));
        string rest = errors.Count > MaxFindingsInMessage ? $"\n  and {errors.Count - MaxFindingsInMessage} more" : "";
        string cause =
            errors[0].Severity == Severity.Error
                ? $"the model has {MessageText.FormatCount(errors.Count, "error")}"
                : $"the save is strict and has {MessageText.FormatCount(errors.Count, "warning")}";
        return $"Nothing was written, because {cause}:{listed}{rest}";
    }
}
