// Files and directories.
namespace BallRuntime;

using global::System;
using global::System.IO;
using global::System.Linq;
using global::System.Text;

internal static partial class Ops
{
    // File.ReadAllText would drop a byte order mark, and WriteAllText refuses lone surrogates.
    public static string FileRead(string path) => Encoding.UTF8.GetString(Attempt(() => File.ReadAllBytes(path)));

    public static BallList FileReadBytes(string path) => BallList.FromBytes(Attempt(() => File.ReadAllBytes(path)));

    public static void FileWrite(string path, string content) => Write(path, FileMode.Create, Encoding.UTF8.GetBytes(content));

    public static void FileWriteBytes(string path, BallList bytes) => Write(path, FileMode.Create, bytes.ToBytes());

    public static void FileAppend(string path, string content) => Write(path, FileMode.Append, Encoding.UTF8.GetBytes(content));

    public static bool FileExists(string path) => File.Exists(path);

    public static void FileDelete(string path) => Attempt(() =>
    {
        if (!File.Exists(path)) throw new FileNotFoundException($"Could not find file '{path}'.");
        File.Delete(path);
        return path;
    });

    public static BallList DirectoryList(string path) => BallList.From(
        Attempt(() => Directory.GetFileSystemEntries(path)).Select(each => $"{path}/{Path.GetFileName(each)}").Order(StringComparer.Ordinal));

    public static void DirectoryCreate(string path) => Attempt(() => Directory.CreateDirectory(path));

    public static bool DirectoryExists(string path) => Directory.Exists(path);

    private static void Write(string path, FileMode mode, byte[] bytes) => Attempt(() =>
    {
        using var file = new FileStream(path, mode, FileAccess.Write, FileShare.ReadWrite);
        file.Write(bytes);
        return path;
    });

    private static T Attempt<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            throw new FileSystemException(fault.Message);
        }
    }
}
