-- A small lazy normalisation-by-evaluation interpreter, as a peer for the fast machine.
-- It reads a term in prefix form (L body, A operator operand, or a de Bruijn index), normalises it
-- as often as its argument says, and prints the best time and the size of the normal form.
import Control.Exception (evaluate)
import Control.Monad (forM)
import Data.IORef (newIORef, readIORef)
import GHC.Clock (getMonotonicTime)
import System.Environment (getArgs)
import System.Mem (performGC)

data Term = Var !Int | Lam !Term | App !Term !Term

data Value = Level !Int | Stuck !Value Value | Closure Env !Term

data Env = Empty | Bind Value Env

parse :: [String] -> (Term, [String])
parse ("L" : rest) = let (body, after) = parse rest in (Lam body, after)
parse ("A" : rest) = let (f, middle) = parse rest; (a, after) = parse middle in (App f a, after)
parse (index : rest) = (Var (read index), rest)
parse [] = error "the term is cut short"

find :: Int -> Env -> Value
find 0 (Bind value _) = value
find index (Bind _ outer) = find (index - 1) outer
find _ Empty = error "the term is not closed"

eval :: Env -> Term -> Value
eval env (Var index) = find index env
eval env (Lam body) = Closure env body
eval env (App f a) = case eval env f of
  Closure captured body -> eval (Bind (eval env a) captured) body
  stuck -> Stuck stuck (eval env a)

quote :: Int -> Value -> Term
quote depth (Level level) = Var (depth - level - 1)
quote depth (Stuck f a) = App (quote depth f) (quote depth a)
quote depth (Closure env body) = Lam (quote (depth + 1) (eval (Bind (Level depth) env) body))

size :: Term -> Int
size (Var _) = 1
size (Lam body) = 1 + size body
size (App f a) = 1 + size f + size a

main :: IO ()
main = do
  [runs] <- getArgs
  -- Each run takes the term from a reference, so that the compiler cannot share their work.
  input <- getContents >>= evaluate . fst . parse . words >>= newIORef
  results <- forM [1 .. read runs :: Int] $ \_ -> do
    term <- readIORef input
    performGC
    start <- getMonotonicTime
    normal <- evaluate (quote 0 (eval Empty term))
    end <- getMonotonicTime
    nodes <- evaluate (size normal)
    return (end - start, nodes)
  let (seconds, nodes) = minimum results
  putStrLn (show seconds ++ " " ++ show nodes)
