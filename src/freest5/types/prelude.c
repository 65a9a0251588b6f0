#include "freest5/types/prelude.h"

/* clang-format off */
static const char *const DECLARATIONS[] = {
    "undefined : forall (a : *T) -> a",
    "error : forall (a : 1T) -> String -> a",

    /* Basic values */
    "type Bool : *T",
    "data Bool = True | False",
    "(||), (&&) : Bool -> Bool -> Bool",
    "not : Bool -> Bool",
    "otherwise : Bool",
    "type Maybe : *T -> *T",
    "data Maybe a = Nothing | Just a",
    "maybe : forall (a : *T) (b : *T) -> b -> (a -> b) -> Maybe a -> b",
    "type Either : *T -> *T -> *T",
    "data Either a b = Left a | Right b",
    "either : forall (a : *T) (b : *T) (c : 1T) -> (a -> c) -> (b -> c) -> Either a b -> c",
    "ord : Char -> Int",
    "chr : Int -> Char",
    "type String : *T",
    "type String = [Char]",
    "show : forall (a : *T) -> a -> String",

    /* Pairs */
    "fst : forall (a : 1T) (b : *T) -> (a, b) -> a",
    "snd : forall (a : *T) (b : 1T) -> (a, b) -> b",
    "swap : forall (a : 1T) (b : 1T) -> (a, b) -> (b, a)",
    "curry : forall (a : *T) (b : 1T) (c : 1T) -> ((a, b) -> c) -> a -> b -> c",
    "uncurry : forall (a : 1T) (b : 1T) (c : 1T) -> (a -> b -> c) -> ((a, b) -> c)",

    /* Numbers */
    "(<), (<=), (==), (>=), (>), (/=) : Int -> Int -> Bool",
    "(>.), (<.), (>=.), (<=.) : Float -> Float -> Bool",
    "(+), (-), (*), (/), (^), subtract, quot, rem, div, mod, min, max : Int -> Int -> Int",
    "gcd, lcm : Int -> Int -> Int",
    "succ, pred, abs, negate : Int -> Int",
    "even, odd : Int -> Bool",
    "(+.), (-.), (*.), (/.), (**), maxF, minF, logBase : Float -> Float -> Float",
    "absF, negateF, recip, exp, log, sqrt, log1p, expm1, log1pexp, log1mexp : Float -> Float",
    "sin, cos, tan, asin, acos, atan, sinh, cosh, tanh : Float -> Float",
    "truncate, round, ceiling, floor : Float -> Int",
    "pi : Float",
    "fromInteger : Int -> Float",

    /* Functions */
    "id : forall (a : 1T) -> a -> a",
    "const : forall (a : *T) (b : *T) -> a -> b -> a",
    "(.) : forall #m #n (a : 1T) (b : 1T) (c : 1T) -> (b -m-> c) -> (a -n-> b) -m-> a -m+n-> c",
    "flip : forall #m #n #o (a : 1T) (b : m T) (c : 1T) -> (a -n-> b -o-> c) -> b -n-> a -m+n-> c",
    "($) : forall #m (a : 1T) (b : 1T) -> (a -m-> b) -> a -m-> b",
    "(|>) : forall #m #n (a : m T) (b : 1T) -> a -> (a -n-> b) -m-> b",
    "until : forall (a : *T) -> (a -> Bool) -> (a -> a) -> a -> a",
    "(;) : forall (a : *T) (b : 1T) -> a -> b -> b",
    "fix : forall (a : *T) -> ((a -> a) -> (a -> a)) -> (a -> a)",

    /* Lists and strings */
    "null : forall (a : *T) -> [a] -> Bool",
    "(++) : forall (a : *T) -> [a] -> [a] -> [a]",
    "head, last : forall (a : *T) -> [a] -> a",
    "tail, init : forall (a : *T) -> [a] -> [a]",
    "length : forall (a : *T) -> [a] -> Int",
    "sum : [Int] -> Int",
    "reverse : forall (a : *T) -> [a] -> [a]",
    "map : forall (a : *T) (b : *T) -> (a -> b) -> [a] -> [b]",
    "foldl : forall #m #n (a : m T) (b : *T) -> (a -> b -n-> a) -> a -> [b] -m-> a",
    "foldr : forall #m #n (a : *T) (b : m T) -> (a -> b -n-> b) -> b -> [a] -m-> b",
    "takeWhile, dropWhile : forall (a : *T) -> (a -> Bool) -> [a] -> [a]",
    "span : forall (a : *T) -> (a -> Bool) -> [a] -> ([a], [a])",

    /* Linear lists */
    "(++') : forall (a : 1T) -> [a]' -> [a]' -1-> [a]'",
    "map' : forall (a : 1T) (b : 1T) -> (a -> b) -> [a]' -> [b]'",
    "foldl' : forall #m #n (a : m T) (b : 1T) -> (a -> b -n-> a) -> a -> [b]' -m-> a",
    "foldr' : forall #m #n (a : 1T) (b : m T) -> (a -> b -n-> b) -> b -> [a]' -m-> b",
    "mapUL : forall (a : *T) (b : 1T) -> (a -> b) -> [a] -> [b]'",
    "mapLU : forall (a : 1T) (b : *T) -> (a -> b) -> [a]' -> [b]",

    /* Words */
    "isSpace : Char -> Bool",
    "words : String -> [String]",
    "unwords : [String] -> String",

    /* Threads and channels */
    "fork : forall #m (a : *T) -> (() -m-> a) -> ()",
    "send : forall #m (a : m T) -> a -> forall (b : 1S) -> !a;b -m-> b",
    "receive : forall (a : 1T) (b : 1S) -> ?a;b -> (a, b)",
    "wait : Wait -> ()",
    "close : Close -> ()",
    "sendAndWait : forall #m (a : m T) -> a -> !a ; Wait -m-> ()",
    "sendAndClose : forall #m (a : m T) -> a -> !a ; Close -m-> ()",
    "receiveAndWait : forall (a : 1T) -> ?a ; Wait -> a",
    "receiveAndClose : forall (a : 1T) -> ?a ; Close -> a",
    "send_ : forall #m (a : m T) -> a -> *!a -m-> *!a",
    "receive_ : forall (a : 1T) -> *?a -> a",
    "accept : forall (a : 1C) -> *!a -> Dual a",
    "forkWith : forall #m (a : 1C) (b : *T) -> (Dual a -m-> b) -> a",
    "runServer : forall (a : *T) (b : 1C) -> (a -> Dual b -> a) -> a -> *!b -> Void @*T",
    "times, parallel : forall (a : *T) -> Int -> (() -> a) -> ()",
    "type ForkJoin : *C",
    "type ForkJoin = *+{Over}",
    "join : ForkJoin -> ()",
    "await : Int -> Dual ForkJoin -> ()",

    /* Streams */
    "type InStream : 1C",
    "type InStream = +{GetChar : ?Char ; InStream, GetLine : ?String ; InStream, IsEOF : ?Bool ; InStream, Stop : Wait}",
    "hGenericGet : forall (a : *T) -> (InStream -> ?a; InStream) -> InStream -> (a, InStream)",
    "hGetChar : InStream -> (Char, InStream)",
    "hGetLine : InStream -> (String, InStream)",
    "hIsEOF : InStream -> (Bool, InStream)",
    "hGetContent : InStream -> (String, InStream)",
    "hCloseIn : InStream -> ()",
    "hGenericGet_ : forall (a : *T) -> (InStream -> (a, InStream)) -> *?InStream -> a",
    "hGetChar_ : *?InStream -> Char",
    "hGetLine_ : *?InStream -> String",
    "type OutStream : 1C",
    "type OutStream = +{PutStr : !String ; OutStream, PutStrLn : !String ; OutStream, Stop : Wait}",
    "hGenericPut : forall (a : *T) -> (OutStream -> !a; OutStream) -> a -> OutStream -> OutStream",
    "hPutStr, hPutStrLn : String -> OutStream -> OutStream",
    "hPutChar : Char -> OutStream -> OutStream",
    "hPrint : forall (a : *T) -> a -> OutStream -> OutStream",
    "hCloseOut : OutStream -> ()",
    "hGenericPut_ : forall (a : *T) -> (a -> OutStream -> OutStream) -> a -> *?OutStream -> ()",
    "hPutChar_ : Char -> *?OutStream -> ()",
    "hPutStr_, hPutStrLn_ : String -> *?OutStream -> ()",
    "hPrint_ : forall (a : *T) -> a -> *?OutStream -> ()",
    "stdin : *?InStream",
    "getChar : () -> Char",
    "getLine : () -> String",
    "stdout, stderr : *?OutStream",
    "putChar : Char -> ()",
    "putStr, putStrLn : String -> ()",
    "print : forall (a : *T) -> a -> ()",

    /* Files and the process */
    "type FilePath : *T",
    "type FilePath = String",
    "openReadFile : FilePath -> InStream",
    "openWriteFile, openAppendFile : FilePath -> OutStream",
    "readFile : FilePath -> String",
    "writeFile, appendFile : FilePath -> String -> ()",
    "getArgs : () -> [String]",
    "getProgName : () -> String",
    "lookupEnv : String -> Maybe String",
    "getEnv : String -> String",
    "getEnvironment : () -> [(String, String)]",
    "exitWith : forall (a : 1T) -> Int -> a",
    "exitSuccess, exitFailure : forall (a : 1T) -> () -> a",
};
/* clang-format on */

void prelude_text(Buffer *text, uint32_t which, Dialect dialect)
{
    (void)which;
    (void)dialect;
    for (size_t at = 0; at < COUNT_OF(DECLARATIONS); at++) {
        buffer_add(text, DECLARATIONS[at]);
        array_push(text, '\n');
    }
}
