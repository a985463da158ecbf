namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>One prepared step of a <see cref="Transaction"/>.</summary>
internal interface IStagedChange
{
    Location Target { get; }

    /// <summary>Does all that <see cref="Apply"/> and <see cref="Undo"/> need, without touching the target.</summary>
    void Prepare();

    /// <summary>Makes the change, and returns once it is on the disk.</summary>
    void Apply();

    /// <summary>Takes back whatever <see cref="Apply"/> did, even if that failed.</summary>
    void Undo();

    /// <summary>What to tell the user if even <see cref="Undo"/> fails.</summary>
    string WhereTheOldIs();

    /// <summary>Puts the target's name in place of the hidden one in a message of the system.</summary>
    string Unmask(string message);

    /// <summary>Removes the hidden files.</summary>
    void CleanUp();
}
