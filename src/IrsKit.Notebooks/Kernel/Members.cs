using System.Reflection;

namespace IrsKit.Notebooks;

/// <summary>Reads the parts of the kernel that this library is not compiled against, since their versions differ between editors.</summary>
internal static class Members
{
    /// <summary>The value of a public property, or null if the object is null or has none of that name.</summary>
    public static object? Get(this object? target, string property) =>
        target?.GetType().GetProperty(property, BindingFlags.Instance | BindingFlags.Public)?.GetValue(target);
}
