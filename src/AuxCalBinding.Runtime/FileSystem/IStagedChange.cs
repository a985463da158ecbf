namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>A change in a <see cref="FileTransaction"/>, whose new content is written under a hidden name before it is applied.</summary>
internal interface IStagedChange
{
    /// <summary>The file or folder that is created or replaced.</summary>
    ResolvedPath Target { get; }

    /// <summary>
    /// Does the work that <see cref="Apply"/> and <see cref="Undo"/> rely on, such as a backup, without changing the target.
    /// </summary>
    void Prepare();

    /// <summary>Changes the target, and returns when the change is on the disk.</summary>
    void Apply();

    /// <summary>Reverts whatever <see cref="Apply"/> did, even if that failed partway.</summary>
    void Undo();

    /// <summary>Tells the user where the old content is, for the case that <see cref="Undo"/> fails.</summary>
    string DescribeRecovery();

    /// <summary>Replaces the hidden path with the target's path in an error message of the system.</summary>
    string ReplaceHiddenPath(string message);

    /// <summary>Deletes the hidden files that are no longer needed.</summary>
    void CleanUp();
}
