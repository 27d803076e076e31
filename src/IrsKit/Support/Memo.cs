using System.Collections.Concurrent;

namespace IrsKit;

/// <summary>Values that are worked out once for each key, whichever thread asks first.</summary>
/// <param name="most">
/// With more keys than this it forgets all, so that a loop over many does not fill the memory.
/// </param>
internal sealed class Memo(int most = int.MaxValue)
{
    private readonly ConcurrentDictionary<object, Lazy<object?>> _values = [];

    public T Of<T>(object key, Func<T> compute)
    {
        if (!_values.TryGetValue(key, out Lazy<object?>? value))
        {
            if (_values.Count >= most)
                _values.Clear();
            value = _values.GetOrAdd(key, new Lazy<object?>(() => compute()));
        }

        return (T)value.Value!;
    }
}
