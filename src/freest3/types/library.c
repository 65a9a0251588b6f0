#include "freest3/types/library.h"

#include "freest3/syntax/token.h"

typedef struct {
    unsigned dialects;
    const char *declaration;
} Entry;

static const Entry LIST_TYPE[] = {
    {IN_ALL, "data IntList : *T = Nil | Cons Int [Int]"},
};

static const Entry PRELUDE[] = {
    /* Basic values */
    {IN_ALL, "data Bool : *T = True | False"},
    {IN_ALL, "(+), (-), (*), (/), (^) : Int -> Int -> Int"},
    {IN_ALL, "div, mod, rem, quot, max, min, gcd, lcm, subtract : Int -> Int -> Int"},
    {IN_ALL, "succ, pred, abs, negate : Int -> Int"},
    {IN_ALL, "even, odd : Int -> Bool"},
    {IN_ALL, "(==), (/=), (<), (>), (<=), (>=) : Int -> Int -> Bool"},
    {FROM_3_1, "(+.), (-.), (*.), (/.), (**), maxF, minF, logBase : Float -> Float -> Float"},
    {FROM_3_1, "(>.), (<.), (>=.), (<=.) : Float -> Float -> Float"},
    {FROM_3_1, "absF, negateF, recip, exp, log, sqrt, log1p, expm1 : Float -> Float"},
    {FROM_3_1, "log1pexp, log1mexp, sin, cos, tan, asin, acos, atan : Float -> Float"},
    {FROM_3_1, "sinh, cosh, tanh : Float -> Float"},
    {FROM_3_1, "truncate, round, ceiling, floor : Float -> Int"},
    {FROM_3_1, "fromInteger : Int -> Float"},
    {FROM_3_1, "pi : Float"},
    {IN_ALL, "(&&), (||) : Bool -> Bool -> Bool"},
    {IN_ALL, "not : Bool -> Bool"},
    {IN_ALL, "ord : Char -> Int"},
    {IN_ALL, "chr : Int -> Char"},
    {IN_3_0, "(++) : String -> String -> String"},
    {FROM_3_1, "(^^) : String -> String -> String"},
    {IN_ALL, "show : forall a:*T . a -> String"},
    {IN_ALL, "readBool : String -> Bool"},
    {IN_ALL, "readInt : String -> Int"},
    {IN_ALL, "readChar : String -> Char"},

    /* Functions and pairs */
    {IN_ALL, "error : forall a:*T . String -> a"},
    {IN_ALL, "undefined : forall a:*T . a"},
    {IN_ALL, "id : forall a:*T . a -> a"},
    {IN_ALL, "flip : forall a:*T b:*T c:*T . (a -> b -> c) -> b -> a -> c"},
    {IN_ALL, "($) : forall a:*T b:*T . (a -> b) -> a -> b"},
    {IN_ALL, "(|>) : forall a:*T b:*T . a -> (a -> b) -> b"},
    {FROM_3_1, "(;) : forall a:*T b:*T . a -> b -> b"},
    {IN_ALL, "until : forall a:*T . (a -> Bool) -> (a -> a) -> a -> a"},
    {IN_ALL, "curry : forall a:*T b:*T c:*T . ((a, b) -> c) -> a -> b -> c"},
    {IN_ALL, "uncurry : forall a:*T b:*T c:*T . (a -> b -> c) -> (a, b) -> c"},
    {IN_ALL, "swap : forall a:*T b:*T . (a, b) -> (b, a)"},
    {IN_ALL, "fix : forall a:*T . ((a -> a) -> a -> a) -> a -> a"},
    {IN_ALL, "fst : forall a:1T b:*T . (a, b) -> a"},
    {IN_ALL, "snd : forall a:*T b:1T . (a, b) -> b"},
    {IN_ALL, "sink : forall a:*T . a -> ()"},
    {IN_ALL, "repeat, parallel : forall a:*T . Int -> (() -> a) -> ()"},

    /* Threads and channels */
    {IN_ALL, "type Diverge : *T = ()"},
    {IN_ALL, "fork : forall a:*T . (() 1-> a) -> ()"},
    {IN_ALL, "send : forall a:1T . a -> forall b:1S . !a;b 1-> b"},
    {IN_ALL, "receive : forall a:1T b:1S . ?a;b -> (a, b)"},
    {IN_ALL, "receive_ : forall a:1T . *?a -> a"},
    {IN_ALL, "send_ : forall a:1T . a -> *!a 1-> ()"},
    {IN_3_0, "new : forall a:1S . () -> (a, dualof a)"},
    {IN_3_0, "close : End -> ()"},
    {IN_3_0, "consume : forall a:*T b:1S . (a -> ()) -> ?a;b 1-> b"},
    {IN_3_0, "receiveAndClose : forall a:1T . ?a;End -> a"},
    {IN_3_0, "accept : forall a:1S . *!a -> dualof a"},
    {IN_3_0, "forkWith : forall a:1S b:*T . (dualof a 1-> b) -> a"},
    {IN_3_0, "runServer : forall a:1S b:*T . (b -> dualof a 1-> b) -> b -> *!a -> Diverge"},
    {FROM_3_1, "new : forall a:1A . () -> (a, dualof a)"},
    {FROM_3_1, "close : Close -> ()"},
    {FROM_3_1, "wait : Wait -> ()"},
    {FROM_3_1, "readApply : forall a:*T b:1S . (a -> ()) -> ?a;b 1-> b"},
    {FROM_3_1, "receiveAndWait : forall a:1T . ?a;Wait -> a"},
    {FROM_3_1, "receiveAndClose : forall a:1T . ?a;Close -> a"},
    {FROM_3_1, "sendAndWait : forall a:1T . a -> !a;Wait 1-> ()"},
    {FROM_3_1, "sendAndClose : forall a:1T . a -> !a;Close 1-> ()"},
    {FROM_3_1, "accept : forall a:1A . *!a -> dualof a"},
    {FROM_3_1, "forkWith : forall a:1A b:*T . (dualof a 1-> b) -> a"},
    {FROM_3_1, "runServer : forall a:1A b:*T . (b -> dualof a 1-> b) -> b -> *!a -> Diverge"},

    /* Output streams */
    {IN_ALL, "type OutStream : 1S = +{PutChar: !Char;OutStream, PutStr: !String;OutStream,"},
    {IN_3_0, "  PutStrLn: !String;OutStream, Close: End}"},
    {IN_3_1, "  PutStrLn: !String;OutStream, SClose: Close}"},
    {IN_3_2, "  PutStrLn: !String;OutStream, SWait: Wait}"},
    {IN_ALL, "type OutStreamProvider : *S = *?OutStream"},
    {IN_ALL, "hCloseOut : OutStream -> ()"},
    {IN_ALL, "hPutChar : Char -> OutStream -> OutStream"},
    {IN_ALL, "hPutStr, hPutStrLn : String -> OutStream -> OutStream"},
    {IN_ALL, "hPrint : forall a:*T . a -> OutStream -> OutStream"},
    {IN_ALL, "hPutChar_ : Char -> OutStreamProvider -> ()"},
    {IN_ALL, "hPutStr_, hPutStrLn_ : String -> OutStreamProvider -> ()"},
    {IN_ALL, "hPrint_ : forall a:*T . a -> OutStreamProvider -> ()"},
    {IN_ALL, "stdout, stderr : OutStreamProvider"},
    {IN_ALL, "putChar : Char -> ()"},
    {IN_ALL, "putStr, putStrLn, __putStrOut, __putStrErr : String -> ()"},
    {IN_ALL, "print : forall a:*T . a -> ()"},
    {IN_ALL, "__hGenericPut : forall a:*T ."},
    {IN_ALL, "  (OutStream -> !a;OutStream) -> a -> OutStream -> OutStream"},
    {IN_ALL, "__hGenericPut_ : forall a:*T ."},
    {IN_ALL, "  (a -> OutStream -> OutStream) -> a -> OutStreamProvider -> ()"},
    {IN_ALL, "__runStdout, __runStderr : dualof OutStreamProvider -> ()"},
    {IN_ALL, "__runPrinter, __runErrPrinter : () -> dualof OutStream 1-> ()"},

    /* Input streams */
    {IN_ALL, "type InStream : 1S = +{GetChar: ?Char;InStream, GetLine: ?String;InStream,"},
    {IN_3_0, "  IsEOF: ?Bool;InStream, Close: End}"},
    {FROM_3_1, "  IsEOF: ?Bool;InStream, SWait: Wait}"},
    {IN_ALL, "type InStreamProvider : *S = *?InStream"},
    {IN_ALL, "hCloseIn : InStream -> ()"},
    {IN_ALL, "hGetChar : InStream -> (Char, InStream)"},
    {IN_ALL, "hGetLine, hGetContent : InStream -> (String, InStream)"},
    {IN_ALL, "hIsEOF : InStream -> (Bool, InStream)"},
    {IN_ALL, "hGetChar_ : InStreamProvider -> Char"},
    {IN_ALL, "hGetLine_, hGetContent_ : InStreamProvider -> String"},
    {IN_ALL, "stdin : InStreamProvider"},
    {IN_ALL, "getChar : Char"},
    {IN_ALL, "getLine : String"},
    {IN_ALL, "__getChar : () -> Char"},
    {IN_ALL, "__getLine, __getContents : () -> String"},
    {IN_ALL,
     "__hGenericGet : forall a:*T . (InStream -> ?a;InStream) -> InStream -> (a, InStream)"},
    {IN_ALL, "__hGenericGet_ : forall a:*T . (InStream -> (a, InStream)) -> InStreamProvider -> a"},
    {IN_ALL, "__runStdin : dualof InStreamProvider -> ()"},
    {IN_ALL, "__runReader : () -> dualof InStream 1-> ()"},

    /* Files */
    {IN_ALL, "type FilePath : *T = String"},
    {IN_ALL, "data FileHandle : *T = FileHandle ()"},
    {IN_ALL, "data IOMode : *T = ReadMode | WriteMode | AppendMode"},
    {IN_ALL, "__openFile : FilePath -> IOMode -> FileHandle"},
    {IN_ALL, "__putFileStr : FileHandle -> String -> ()"},
    {IN_ALL, "__readFileChar : FileHandle -> Char"},
    {IN_ALL, "__readFileLine : FileHandle -> String"},
    {IN_ALL, "__isEOF : FileHandle -> Bool"},
    {IN_ALL, "__closeFile : FileHandle -> ()"},
};

static const Entry LISTS[] = {
    {IN_3_0, "append : [Int] -> [Int] -> [Int]"},
    {FROM_3_1, "(++) : [Int] -> [Int] -> [Int]"},
    {IN_ALL, "head, last, length, sum, product, maximum, minimum : [Int] -> Int"},
    {IN_ALL, "tail, init, reverse : [Int] -> [Int]"},
    {IN_ALL, "singleton : Int -> [Int]"},
    {IN_ALL, "null : [Int] -> Bool"},
    {IN_ALL, "equal : [Int] -> [Int] -> Bool"},
    {IN_ALL, "nth, elemAt : [Int] -> Int -> Int"},
    {IN_ALL, "elem, notElem : Int -> [Int] -> Bool"},
    {IN_ALL, "intersperse, take, drop : Int -> [Int] -> [Int]"},
    {IN_ALL, "splitAt : Int -> [Int] -> ([Int], [Int])"},
    {IN_ALL, "map : (Int -> Int) -> [Int] -> [Int]"},
    {IN_ALL, "concatMap : (Int -> [Int]) -> [Int] -> [Int]"},
    {IN_ALL, "any, all : (Int -> Bool) -> [Int] -> Bool"},
    {IN_ALL, "takeWhile, dropWhile, filter : (Int -> Bool) -> [Int] -> [Int]"},
    {IN_ALL, "span, break, partition : (Int -> Bool) -> [Int] -> ([Int], [Int])"},
    {IN_ALL, "foldl : forall a:*T . (a -> Int -> a) -> a -> [Int] -> a"},
    {IN_ALL, "foldr : forall a:*T . (Int -> a -> a) -> a -> [Int] -> a"},
    {IN_ALL, "scanl, scanr : (Int -> Int -> Int) -> Int -> [Int] -> [Int]"},
    {IN_ALL, "scanl1, scanr1 : (Int -> Int -> Int) -> [Int] -> [Int]"},
    {IN_ALL,
     "mapAccumL, mapAccumR : forall a:*T . (a -> Int -> (a, Int)) -> a -> [Int] -> (a, [Int])"},
    {IN_ALL, "zipWith : (Int -> Int -> Int) -> [Int] -> [Int] -> [Int]"},
    {IN_ALL, "zipWith3 : (Int -> Int -> Int -> Int) -> [Int] -> [Int] -> [Int] -> [Int]"},
};

static const Entry FILES[] = {
    {IN_ALL, "openWriteFile, openAppendFile : FilePath -> OutStream"},
    {IN_ALL, "openReadFile : FilePath -> InStream"},
    {IN_ALL, "writeFile, appendFile : FilePath -> String -> ()"},
    {IN_ALL, "readFile : FilePath -> String"},
    {IN_ALL, "__runWriteFile : FileHandle -> dualof OutStream 1-> ()"},
    {IN_ALL, "__runReadFile : FileHandle -> dualof InStream 1-> ()"},
};

const BuiltIn LIBRARY_MODULES[LIBRARY_COUNT] = {
    {"", "list type", true},
    {PRELUDE_NAME, "Prelude", true},
    {"List", "List module", false},
    {"File", "File module", false},
};

void library_text(Buffer *text, uint32_t which, Dialect dialect)
{
    static const struct {
        const Entry *entries;
        size_t count;
    } CONTENTS[LIBRARY_COUNT] = {
        {LIST_TYPE, COUNT_OF(LIST_TYPE)},
        {PRELUDE, COUNT_OF(PRELUDE)},
        {LISTS, COUNT_OF(LISTS)},
        {FILES, COUNT_OF(FILES)},
    };
    for (size_t at = 0; at < CONTENTS[which].count; at++) {
        if (CONTENTS[which].entries[at].dialects >> dialect & 1) {
            buffer_add(text, CONTENTS[which].entries[at].declaration);
            array_push(text, '\n');
        }
    }
}
