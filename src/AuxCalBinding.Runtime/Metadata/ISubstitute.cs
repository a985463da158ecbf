namespace AuxCalBinding.Runtime;

/// <summary>A generated class that several members of a substitution group can have. Only generated code implements it.</summary>
public interface ISubstitute
{
    /// <summary>
    /// Which member the object is: its name, or <c>{namespace}name</c> if another member has that name too. With null, or where no such
    /// element may stand, it is the member that is nearest to the object's class.
    /// </summary>
    string? ElementName { get; set; }
}
