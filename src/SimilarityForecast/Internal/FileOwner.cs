using System.Runtime.InteropServices;
using System.Text;

namespace SimilarityForecast.Internal;

/// <summary>The user and the group of a file on Linux, which .NET has no call for.</summary>
internal static class FileOwner
{
    /// <summary>The constants of statx(2), whose record is laid out alike on every processor.</summary>
    private const int CurrentFolder = -100, UserAndGroup = 0x18, RecordWords = 64, UserWord = 5, GroupWord = 6;

    /// <summary>Gives a file the owner of another. False if that is not allowed; true also where the system cannot tell.</summary>
    public static bool TryCopy(string from, string to) =>
        Of(from) is not { } owner || Of(to) == owner || Chown(Bytes(to), owner.User, owner.Group) == 0;

    private static (uint User, uint Group)? Of(string path)
    {
        try
        {
            uint[] record = new uint[RecordWords];
            bool isKnown = OperatingSystem.IsLinux() && Statx(CurrentFolder, Bytes(path), 0, UserAndGroup, record) == 0;
            return isKnown ? (record[UserWord], record[GroupWord]) : null;
        }
        catch (Exception missing) when (missing is EntryPointNotFoundException or DllNotFoundException)
        {
            return null;
        }
    }

    private static byte[] Bytes(string path) => Encoding.UTF8.GetBytes(path + '\0');

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int folder, byte[] path, int flags, uint mask, [Out] uint[] record);

    /// <summary>The call that follows no link, in case the file was swapped for one.</summary>
    [DllImport("libc", EntryPoint = "lchown")]
    private static extern int Chown(byte[] path, uint user, uint group);
}
