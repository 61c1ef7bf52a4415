(* Runs the extracted checker on certificates as compare.py writes them, and prints 1 or 0 for each.
   A list is its length and then its entries; a rational is a sign and two binary numerals. *)

open Proved

let word () = Scanf.scanf " %s" (fun w -> w)
let int () = int_of_string (word ())
let rec nat k = if k = 0 then O else S (nat (k - 1))

let list entry () =
  let rec more k = if k = 0 then [] else let first = entry () in first :: more (k - 1) in
  more (int ())

let option entry = if int () = 1 then Some (entry ()) else None

let positive bits =
  let push p bit = if bit = '1' then XI p else XO p in
  Seq.fold_left push XH (Stdlib.String.to_seq (Stdlib.String.sub bits 1 (Stdlib.String.length bits - 1)))

let rational () =
  let sign = int () in
  let above = positive (word ()) in
  let below = positive (word ()) in
  { qnum = (if sign = 0 then Z0 else if sign > 0 then Zpos above else Zneg above); qden = below }

let claim () =
  match word () with
  | "pareto_optimal" -> ParetoOptimal
  | "equitable" -> Equitable
  | "leximin" -> Leximin
  | "envy_free" -> EnvyFree
  | "proportional" -> Proportional
  | "nash" -> Nash
  | "dominated" -> Dominated
  | other -> failwith ("unknown claim " ^ other)

let certificate () =
  let players = nat (int ()) in
  let items = nat (int ()) in
  let normalized = int () = 1 in
  let raw_values = list (list rational) () in
  let raw_entitlements = list rational () in
  let shares = list (list rational) () in
  let utilities = list rational () in
  let weights = option (list rational) in
  let improvement = option (list (list rational)) in
  let claims = list claim () in
  { players; items; raw_values; raw_entitlements; normalized; shares; utilities; weights; improvement; claims }

let () = for _ = 1 to int () do print_endline (if check (certificate ()) then "1" else "0") done
