#include "freest5/types/prelude.h"

#include "freest5/syntax/features.h"
#include "frontend/lexing.h"

typedef struct {
    Dialects releases;
    const char *text; /* one declaration, on one line */
} Entry;

/* clang-format off */
static const Entry ENTRIES[] = {
    {IN_ALL, "undefined : forall (a : *T) -> a"},
    {IN_SNAPSHOT, "error : forall (a : *T) -> String -> a"},
    {SINCE_FOPSS26, "error : forall (a : 1T) -> String -> a"},

    /* Basic values */
    {IN_ALL, "type Bool : *T"},
    {IN_ALL, "data Bool = True | False"},
    {IN_ALL, "(||), (&&) : Bool -> Bool -> Bool"},
    {IN_ALL, "not : Bool -> Bool"},
    {IN_ALL, "otherwise : Bool"},
    {IN_ALL, "type Maybe : *T -> *T"},
    {IN_ALL, "data Maybe a = Nothing | Just a"},
    {IN_ALL, "maybe : forall (a : *T) (b : *T) -> b -> (a -> b) -> Maybe a -> b"},
    {IN_ALL, "type Either : *T -> *T -> *T"},
    {IN_ALL, "data Either a b = Left a | Right b"},
    {IN_ALL, "either : forall (a : *T) (b : *T) (c : 1T) -> (a -> c) -> (b -> c) -> Either a b -> c"},
    {IN_SNAPSHOT, "type Ordering : *T"},
    {IN_SNAPSHOT, "data Ordering = LT | EQ | GT"},
    {IN_ALL, "ord : Char -> Int"},
    {IN_ALL, "chr : Int -> Char"},
    {IN_ALL, "type String : *T"},
    {IN_ALL, "type String = [Char]"},
    {IN_ALL, "show : forall (a : *T) -> a -> String"},

    /* Pairs */
    {IN_ALL, "fst : forall (a : 1T) (b : *T) -> (a, b) -> a"},
    {IN_ALL, "snd : forall (a : *T) (b : 1T) -> (a, b) -> b"},
    {IN_ALL, "swap : forall (a : 1T) (b : 1T) -> (a, b) -> (b, a)"},
    {IN_ALL, "curry : forall (a : *T) (b : 1T) (c : 1T) -> ((a, b) -> c) -> a -> b -> c"},
    {IN_ALL, "uncurry : forall (a : 1T) (b : 1T) (c : 1T) -> (a -> b -> c) -> ((a, b) -> c)"},

    /* Numbers */
    {IN_ALL, "(<), (<=), (==), (>=), (>), (/=) : Int -> Int -> Bool"},
    {IN_ALL, "(>.), (<.), (>=.), (<=.) : Float -> Float -> Bool"},
    {IN_ALL, "(+), (-), (*), (/), (^), subtract, quot, rem, div, mod, min, max : Int -> Int -> Int"},
    {IN_ALL, "gcd, lcm : Int -> Int -> Int"},
    {IN_ALL, "succ, pred, abs, negate : Int -> Int"},
    {IN_ALL, "even, odd : Int -> Bool"},
    {IN_ALL, "(+.), (-.), (*.), (/.), (**), maxF, minF, logBase : Float -> Float -> Float"},
    {IN_ALL, "absF, negateF, recip, exp, log, sqrt, log1p, expm1, log1pexp, log1mexp : Float -> Float"},
    {IN_ALL, "sin, cos, tan, asin, acos, atan, sinh, cosh, tanh : Float -> Float"},
    {IN_ALL, "truncate, round, ceiling, floor : Float -> Int"},
    {IN_ALL, "pi : Float"},
    {IN_ALL, "fromInteger : Int -> Float"},

    /* Functions */
    {IN_ALL, "id : forall (a : 1T) -> a -> a"},
    {IN_ALL, "const : forall (a : *T) (b : *T) -> a -> b -> a"},
    {IN_ALL, "(.) : forall #m #n (a : 1T) (b : 1T) (c : 1T) -> (b -m-> c) -> (a -n-> b) -m-> a -m+n-> c"},
    {IN_ALL, "flip : forall #m #n #o (a : 1T) (b : m T) (c : 1T) -> (a -n-> b -o-> c) -> b -n-> a -m+n-> c"},
    {IN_ALL, "($) : forall #m (a : 1T) (b : 1T) -> (a -m-> b) -> a -m-> b"},
    {IN_ALL, "(|>) : forall #m #n (a : m T) (b : 1T) -> a -> (a -n-> b) -m-> b"},
    {IN_ALL, "until : forall (a : *T) -> (a -> Bool) -> (a -> a) -> a -> a"},
    {IN_ALL, "(;) : forall (a : *T) (b : 1T) -> a -> b -> b"},
    {IN_SNAPSHOT | IN_DEV, "type R : *T -> *T"},
    {IN_SNAPSHOT | IN_DEV, "type R a = R a -> a"},
    {IN_ALL, "fix : forall (a : *T) -> ((a -> a) -> (a -> a)) -> (a -> a)"},

    /* Lists and strings */
    {SINCE_FOPSS26, "null : forall (a : *T) -> [a] -> Bool"},
    {IN_SNAPSHOT, "(++) : forall #m (a : m T) -> [a] -> [a] -m-> [a]"},
    {SINCE_FOPSS26, "(++) : forall (a : *T) -> [a] -> [a] -> [a]"},
    {IN_ALL, "head, last : forall (a : *T) -> [a] -> a"},
    {IN_ALL, "tail, init : forall (a : *T) -> [a] -> [a]"},
    {IN_ALL, "length : forall (a : *T) -> [a] -> Int"},
    {SINCE_FOPSS26, "sum : [Int] -> Int"},
    {SINCE_FOPSS26, "reverse : forall (a : *T) -> [a] -> [a]"},
    {SINCE_FOPSS26, "map : forall (a : *T) (b : *T) -> (a -> b) -> [a] -> [b]"},
    {SINCE_FOPSS26, "foldl : forall #m #n (a : m T) (b : *T) -> (a -> b -n-> a) -> a -> [b] -m-> a"},
    {SINCE_FOPSS26, "foldr : forall #m #n (a : *T) (b : m T) -> (a -> b -n-> b) -> b -> [a] -m-> b"},
    {SINCE_FOPSS26, "takeWhile, dropWhile : forall (a : *T) -> (a -> Bool) -> [a] -> [a]"},
    {SINCE_FOPSS26, "span : forall (a : *T) -> (a -> Bool) -> [a] -> ([a], [a])"},
    {IN_DEV, "all : forall (a : *T) -> (a -> Bool) -> [a] -> Bool"},
    {IN_DEV, "intercalate : forall (a : *T) -> [a] -> [[a]] -> [a]"},

    /* Linear lists */
    {SINCE_FOPSS26, "(++') : forall (a : 1T) -> [a]' -> [a]' -1-> [a]'"},
    {SINCE_FOPSS26, "map' : forall (a : 1T) (b : 1T) -> (a -> b) -> [a]' -> [b]'"},
    {SINCE_FOPSS26, "foldl' : forall #m #n (a : m T) (b : 1T) -> (a -> b -n-> a) -> a -> [b]' -m-> a"},
    {SINCE_FOPSS26, "foldr' : forall #m #n (a : 1T) (b : m T) -> (a -> b -n-> b) -> b -> [a]' -m-> b"},
    {SINCE_FOPSS26, "mapUL : forall (a : *T) (b : 1T) -> (a -> b) -> [a] -> [b]'"},
    {SINCE_FOPSS26, "mapLU : forall (a : 1T) (b : *T) -> (a -> b) -> [a]' -> [b]"},

    /* Words */
    {SINCE_FOPSS26, "isSpace : Char -> Bool"},
    {SINCE_FOPSS26, "words : String -> [String]"},
    {SINCE_FOPSS26, "unwords : [String] -> String"},

    /* Threads and channels */
    {IN_ALL, "fork : forall #m (a : *T) -> (() -m-> a) -> ()"},
    {IN_SNAPSHOT, "send : forall (a : 1T) -> a -> forall (b : 1S) -> !a;b -1-> b"},
    {IN_FOPSS26 | IN_OLD_CHECKER, "send : forall #m (a : m T) -> a -> forall (b : 1S) -> !a;b -m-> b"},
    {IN_NEW_CHECKER, "send : forall #m (a : m T) (b : 1S) -> a -> !a;b -m-> b"},
    {IN_ALL, "receive : forall (a : 1T) (b : 1S) -> ?a;b -> (a, b)"},
    {IN_ALL, "wait : Wait -> ()"},
    {IN_ALL, "close : Close -> ()"},
    {IN_SNAPSHOT, "sendAndWait : forall (a : 1T) -> a -> !a ; Wait -1-> ()"},
    {SINCE_FOPSS26, "sendAndWait : forall #m (a : m T) -> a -> !a ; Wait -m-> ()"},
    {IN_SNAPSHOT, "sendAndClose : forall (a : 1T) -> a -> !a ; Close -1-> ()"},
    {SINCE_FOPSS26, "sendAndClose : forall #m (a : m T) -> a -> !a ; Close -m-> ()"},
    {IN_ALL, "receiveAndWait : forall (a : 1T) -> ?a ; Wait -> a"},
    {IN_ALL, "receiveAndClose : forall (a : 1T) -> ?a ; Close -> a"},
    {IN_SNAPSHOT, "readApply : forall (a : *T) (b : 1S) -> (a -> ()) -> ?a ; b -1-> b"},
    {IN_SNAPSHOT, "send_ : forall (a : 1T) -> a -> *!a -1-> ()"},
    {SINCE_FOPSS26, "send_ : forall #m (a : m T) -> a -> *!a -m-> *!a"},
    {IN_ALL, "receive_ : forall (a : 1T) -> *?a -> a"},
    {BEFORE_DEV, "accept : forall (a : 1C) -> *!a -> Dual a"},
    {IN_DEV, "accept : forall (a : 1C) -> *?a -> a"},
    {IN_DEV, "request : forall (a : 1C) -> *!a -> Dual a"},
    {IN_ALL, "forkWith : forall #m (a : 1C) (b : *T) -> (Dual a -m-> b) -> a"},
    {IN_SNAPSHOT, "runServer : forall (a : 1C) (b : *T) -> (b -> Dual a -1-> b) -> b -> *!a -> Void @*T"},
    {IN_FOPSS26, "runServer : forall (a : *T) (b : 1C) -> (a -> Dual b -> a) -> a -> *!b -> Void @*T"},
    {IN_DEV, "runServer : forall (a : *T) (b : 1C) -> (a -> Dual b -> a) -> a -> *?(Dual b) -> Void @*T"},
    {IN_SNAPSHOT, "sink : forall (a : *T) -> a -> ()"},
    {IN_SNAPSHOT, "repeat : forall (a : *T) -> Int -> (() -> a) -> ()"},
    {SINCE_FOPSS26, "times : forall (a : *T) -> Int -> (() -> a) -> ()"},
    {IN_ALL, "parallel : forall (a : *T) -> Int -> (() -> a) -> ()"},
    {IN_FOPSS26, "type ForkJoin : *C"},
    {SINCE_FOPSS26, "type ForkJoin = *+{Over}"},
    {SINCE_FOPSS26, "join : ForkJoin -> ()"},
    {SINCE_FOPSS26, "await : Int -> Dual ForkJoin -> ()"},

    /* Streams */
    {IN_ALL, "type InStream : 1C"},
    {IN_SNAPSHOT, "type InStream = +{GetChar : ?Char ; InStream, GetLine : ?String ; InStream, IsEOF : ?Bool ; InStream, SWait : Wait}"},
    {SINCE_FOPSS26, "type InStream = +{GetChar : ?Char ; InStream, GetLine : ?String ; InStream, IsEOF : ?Bool ; InStream, Stop : Wait}"},
    {IN_SNAPSHOT, "type InStreamProvider : *C"},
    {IN_SNAPSHOT, "type InStreamProvider = *?InStream"},
    {IN_ALL, "hGenericGet : forall (a : *T) -> (InStream -> ?a; InStream) -> InStream -> (a, InStream)"},
    {IN_ALL, "hGetChar : InStream -> (Char, InStream)"},
    {IN_ALL, "hGetLine : InStream -> (String, InStream)"},
    {IN_ALL, "hIsEOF : InStream -> (Bool, InStream)"},
    {IN_ALL, "hGetContent : InStream -> (String, InStream)"},
    {IN_ALL, "hCloseIn : InStream -> ()"},
    {BEFORE_DEV, "hGenericGet_ : forall (a : *T) -> (InStream -> (a, InStream)) -> *?InStream -> a"},
    {IN_DEV, "hGenericGet_ : forall (a : *T) -> (InStream -> (a, InStream)) -> *!(Dual InStream) -> a"},
    {BEFORE_DEV, "hGetChar_ : *?InStream -> Char"},
    {IN_DEV, "hGetChar_ : *!(Dual InStream) -> Char"},
    {BEFORE_DEV, "hGetLine_ : *?InStream -> String"},
    {IN_DEV, "hGetLine_ : *!(Dual InStream) -> String"},
    {IN_SNAPSHOT, "hGetContent_ : *?InStream -> String"},
    {IN_DEV, "hGetContent_ : *!(Dual InStream) -> String"},
    {IN_DEV, "hIsEOF_ : *!(Dual InStream) -> Bool"},
    {IN_ALL, "type OutStream : 1C"},
    {IN_SNAPSHOT, "type OutStream = +{PutChar : !Char ; OutStream, PutStr : !String ; OutStream, PutStrLn : !String ; OutStream, SWait : Wait}"},
    {SINCE_FOPSS26, "type OutStream = +{PutStr : !String ; OutStream, PutStrLn : !String ; OutStream, Stop : Wait}"},
    {IN_SNAPSHOT, "type OutStreamProvider : *C"},
    {IN_SNAPSHOT, "type OutStreamProvider = *?OutStream"},
    {IN_ALL, "hGenericPut : forall (a : *T) -> (OutStream -> !a; OutStream) -> a -> OutStream -> OutStream"},
    {IN_ALL, "hPutStr, hPutStrLn : String -> OutStream -> OutStream"},
    {IN_ALL, "hPutChar : Char -> OutStream -> OutStream"},
    {IN_ALL, "hPrint : forall (a : *T) -> a -> OutStream -> OutStream"},
    {IN_ALL, "hCloseOut : OutStream -> ()"},
    {BEFORE_DEV, "hGenericPut_ : forall (a : *T) -> (a -> OutStream -> OutStream) -> a -> *?OutStream -> ()"},
    {IN_DEV, "hGenericPut_ : forall (a : *T) -> (a -> OutStream -> OutStream) -> a -> *!(Dual OutStream) -> ()"},
    {BEFORE_DEV, "hPutChar_ : Char -> *?OutStream -> ()"},
    {IN_DEV, "hPutChar_ : Char -> *!(Dual OutStream) -> ()"},
    {BEFORE_DEV, "hPutStr_, hPutStrLn_ : String -> *?OutStream -> ()"},
    {IN_DEV, "hPutStr_, hPutStrLn_ : String -> *!(Dual OutStream) -> ()"},
    {BEFORE_DEV, "hPrint_ : forall (a : *T) -> a -> *?OutStream -> ()"},
    {IN_DEV, "hPrint_ : forall (a : *T) -> a -> *!(Dual OutStream) -> ()"},
    {BEFORE_DEV, "stdin : *?InStream"},
    {IN_DEV, "stdin : *!(Dual InStream)"},
    {IN_ALL, "getChar : () -> Char"},
    {IN_ALL, "getLine : () -> String"},
    {IN_DEV, "isEOF : () -> Bool"},
    {IN_DEV, "getContent : () -> String"},
    {BEFORE_DEV, "stdout : *?OutStream"},
    {IN_FOPSS26, "stderr : *?OutStream"},
    {IN_DEV, "stdout, stderr : *!(Dual OutStream)"},
    {IN_ALL, "putChar : Char -> ()"},
    {IN_ALL, "putStr, putStrLn : String -> ()"},
    {IN_ALL, "print : forall (a : *T) -> a -> ()"},

    /* Files and the process */
    {SINCE_FOPSS26, "type FilePath : *T"},
    {SINCE_FOPSS26, "type FilePath = String"},
    {SINCE_FOPSS26, "openReadFile : FilePath -> InStream"},
    {SINCE_FOPSS26, "openWriteFile, openAppendFile : FilePath -> OutStream"},
    {SINCE_FOPSS26, "readFile : FilePath -> String"},
    {SINCE_FOPSS26, "writeFile, appendFile : FilePath -> String -> ()"},
    {SINCE_FOPSS26, "getArgs : () -> [String]"},
    {SINCE_FOPSS26, "getProgName : () -> String"},
    {SINCE_FOPSS26, "lookupEnv : String -> Maybe String"},
    {SINCE_FOPSS26, "getEnv : String -> String"},
    {SINCE_FOPSS26, "getEnvironment : () -> [(String, String)]"},
    {SINCE_FOPSS26, "exitWith : forall (a : 1T) -> Int -> a"},
    {SINCE_FOPSS26, "exitSuccess, exitFailure : forall (a : 1T) -> () -> a"},

    /* What the streams are made of, which programs can see all the same */
    {IN_SNAPSHOT | IN_DEV, "internalGetChar : () -> Char"},
    {IN_SNAPSHOT | IN_DEV, "internalGetLine : () -> String"},
    {IN_SNAPSHOT | IN_DEV, "internalPutStrOut : String -> ()"},
    {IN_DEV, "internalPutStrErr : String -> ()"},
    {IN_DEV, "internalIsEOF : () -> Bool"},
    {IN_SNAPSHOT, "internalGetContents : () -> String"},
    {IN_SNAPSHOT, "stdinChan : (*?InStream, *!InStream)"},
    {IN_SNAPSHOT, "stdoutChan : (*?OutStream, *!OutStream)"},
    {IN_SNAPSHOT, "dualStdin : *!InStream"},
    {IN_SNAPSHOT, "dualStdout : *!OutStream"},
    {IN_SNAPSHOT, "runReader : () -> Dual InStream -1-> ()"},
    {IN_SNAPSHOT, "runPrinter : () -> Dual OutStream -1-> ()"},
    {IN_SNAPSHOT, "runStdin, runStdout : ()"},
};
/* clang-format on */

void prelude_text(Buffer *text, uint32_t which, Dialect dialect)
{
    (void)which;
    for (size_t at = 0; at < COUNT_OF(ENTRIES); at++) {
        if (dialects_have(ENTRIES[at].releases, dialect)) {
            buffer_add(text, ENTRIES[at].text);
            array_push(text, '\n');
        }
    }
}

Dialects prelude_releases_at(Dialect dialect, uint32_t declaration)
{
    const Entry *entry = ENTRIES;
    while (!dialects_have(entry->releases, dialect) || declaration-- > 0) {
        entry++;
    }
    return entry->releases;
}

/* The names that an entry declares stand before its colon, or are the capitalised ones of a `data`.
 * An alias has its kind in an entry of its own. */
static bool declares(const char *text, const char *name)
{
    bool is_word = is_ascii_letter(*name);
    bool is_type = has_prefix(text, "type ") || has_prefix(text, "data ");
    if (is_type != (is_word && *name <= 'Z')) {
        return false;
    }
    const char *end = text + strcspn(text, has_prefix(text, "data ") ? "" : is_type ? ":=" : ":");
    size_t length = strlen(name);
    for (const char *at = text; (at = strstr(at, name)) != NULL && at < end; at++) {
        if (is_word ? (at == text || at[-1] == ' ') && skip_word(at) == at + length
                    : at > text && at[-1] == '(' && at[length] == ')') {
            return true;
        }
    }
    return false;
}

Dialects prelude_releases_with(const char *name)
{
    Dialects releases = 0;
    for (size_t at = 0; at < COUNT_OF(ENTRIES); at++) {
        releases |= declares(ENTRIES[at].text, name) ? ENTRIES[at].releases : 0;
    }
    return releases;
}
