using System.Runtime.CompilerServices;

namespace IrsKit.Kernels;

/// <summary>Tiles of 4 × 2 inner products, the innermost loops of the lane-wise algebra.</summary>
internal static unsafe class LaneProducts
{
    /// <summary>
    /// tile[2r + c] = Σ_p a[r·aRow + p·aStep] · conj(b[c·bRow + p]) in each lane, for r below 4 and c below 2.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Complex<T>(Lanes<T>* a, nint aRow, nint aStep, Lanes<T>* b, nint bRow, int depth, Lanes<T>* tile)
        where T : unmanaged, ISimd<T>
    {
        Rows(a, aRow, aStep, b, bRow, depth, tile);
        if (!T.TallTiles)
            Rows(a + (2 * aRow), aRow, aStep, b, bRow, depth, tile + 4);
    }

    /// <summary>tile[2r + c] = Σ_p a[r·stride + p] · b[c·stride + p], summed over the lanes too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Real<T>(T* a, T* b, nint stride, nint length, double* tile)
        where T : unmanaged, ISimd<T>
    {
        T s00 = default, s01 = default, s10 = default, s11 = default, s20 = default, s21 = default, s30 = default, s31 = default;
        T* a1 = a + stride, a2 = a1 + stride, a3 = a2 + stride, b1 = b + stride;
        for (nint p = 0; p < length; p++)
        {
            T x = b[p], y = b1[p], row = a[p];
            s00 = T.Add(s00, row, x);
            s01 = T.Add(s01, row, y);
            row = a1[p];
            s10 = T.Add(s10, row, x);
            s11 = T.Add(s11, row, y);
            row = a2[p];
            s20 = T.Add(s20, row, x);
            s21 = T.Add(s21, row, y);
            row = a3[p];
            s30 = T.Add(s30, row, x);
            s31 = T.Add(s31, row, y);
        }

        tile[0] = T.Sum(s00);
        tile[1] = T.Sum(s01);
        tile[2] = T.Sum(s10);
        tile[3] = T.Sum(s11);
        tile[4] = T.Sum(s20);
        tile[5] = T.Sum(s21);
        tile[6] = T.Sum(s30);
        tile[7] = T.Sum(s31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Power<T>(Lanes<T>* value)
        where T : unmanaged, ISimd<T> => T.Add(value->Re * value->Re, value->Im, value->Im);

    /// <summary>As many rows of the tile as the registers hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Rows<T>(Lanes<T>* a, nint aRow, nint aStep, Lanes<T>* b, nint bRow, int depth, Lanes<T>* tile)
        where T : unmanaged, ISimd<T>
    {
        T r00 = default, i00 = default, r01 = default, i01 = default, r10 = default, i10 = default, r11 = default, i11 = default;
        T r20 = default, i20 = default, r21 = default, i21 = default, r30 = default, i30 = default, r31 = default, i31 = default;
        Lanes<T>* a1 = a + aRow, a2 = a1 + aRow, a3 = a2 + aRow, b1 = b + bRow;
        for (; depth > 0; depth--, a += aStep, a1 += aStep, b++, b1++)
        {
            T br0 = b->Re, bi0 = b->Im, br1 = b1->Re, bi1 = b1->Im;
            Step(a, br0, bi0, br1, bi1, ref r00, ref i00, ref r01, ref i01);
            Step(a1, br0, bi0, br1, bi1, ref r10, ref i10, ref r11, ref i11);
            if (T.TallTiles)
            {
                Step(a2, br0, bi0, br1, bi1, ref r20, ref i20, ref r21, ref i21);
                Step(a3, br0, bi0, br1, bi1, ref r30, ref i30, ref r31, ref i31);
                a2 += aStep;
                a3 += aStep;
            }
        }

        Store((T*)tile, r00, i00, r01, i01);
        Store((T*)(tile + 2), r10, i10, r11, i11);
        if (T.TallTiles)
        {
            Store((T*)(tile + 4), r20, i20, r21, i21);
            Store((T*)(tile + 6), r30, i30, r31, i31);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step<T>(Lanes<T>* a, T br0, T bi0, T br1, T bi1, ref T r0, ref T i0, ref T r1, ref T i1)
        where T : unmanaged, ISimd<T>
    {
        T x = a->Re, y = a->Im;
        r0 = T.Add(T.Add(r0, x, br0), y, bi0);
        i0 = T.Add(T.Subtract(i0, x, bi0), y, br0);
        r1 = T.Add(T.Add(r1, x, br1), y, bi1);
        i1 = T.Add(T.Subtract(i1, x, bi1), y, br1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<T>(T* to, T r0, T i0, T r1, T i1)
        where T : unmanaged, ISimd<T>
    {
        to[0] = r0;
        to[1] = i0;
        to[2] = r1;
        to[3] = i1;
    }
}
