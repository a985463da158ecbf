namespace AuxCalBinding.Runtime;

/// <summary>A generated class that several members of a substitution group share. Only generated code implements it.</summary>
public interface ISubstitute
{
    /// <summary>
    /// The name of the element that the object is written as, or <c>{namespace}name</c> if two members of the group have that name. If
    /// it is null, or that element is not allowed where the object is, the member whose class is nearest to the object's is used.
    /// </summary>
    string? ElementName { get; set; }
}
