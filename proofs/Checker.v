(** The executable checker. It mirrors exactdiv/certificate.py from the parsed numbers on. *)

Require Export Definitions.
From Coq Require Export Bool.

Inductive claim := ParetoOptimal | Equitable | Leximin | EnvyFree | Proportional | Nash | Dominated.

Record certificate := {
  players : nat;
  items : nat;
  raw_values : list (list Q);
  raw_entitlements : list Q;
  normalized : bool;
  shares : list (list Q);
  utilities : list Q;
  weights : option (list Q);
  improvement : option (list (list Q));
  claims : list claim
}.

Definition vector (l : list Q) i := nth i l 0.
Definition cells (rows : list (list Q)) : matrix := fun i => vector (nth i rows []).

Definition table_of c :=
  {| n := players c; m := items c; values := cells (raw_values c);
     entitlements := vector (raw_entitlements c); normalize := normalized c |}.
Definition allocation_of c := cells (shares c).

Definition all k (test : nat -> bool) := forallb test (seq 0 k).
Definition some k (test : nat -> bool) := existsb test (seq 0 k).
Definition below p q := negb (Qle_bool q p).

(** Unlike implb, this does not evaluate a conclusion that it does not need. *)
Notation "p ==> q" := (if p then q else true) (at level 55, right associativity).

Section Tests.
  Variable t : table.
  Let everyone := all (n t).
  Let everything := all (m t).

  Definition table_ok :=
    everyone (fun i => some (m t) (fun j => negb (Qeq_bool (values t i j) 0)))
    && everyone (fun i => below 0 (entitlements t i))
    && (normalize t ==> everyone (fun i => below 0 (sum (m t) (values t i)))
                        || everyone (fun i => below (sum (m t) (values t i)) 0)).

  Definition feasible (x : matrix) :=
    everyone (fun i => everything (fun j => Qle_bool 0 (x i j)))
    && everything (fun j => Qeq_bool (sum (n t) (fun i => x i j)) 1).

  Definition supported (x : matrix) (gamma : nat -> Q) :=
    everyone (fun i => below 0 (gamma i))
    && everyone (fun k => everything (fun j => below 0 (x k j) ==>
         everyone (fun i => Qle_bool (gamma i * a t i j) (gamma k * a t k j)))).

  Definition equal_levels x := everyone (fun i => Qeq_bool (level t x i) (level t x 0%nat)).

  Definition no_helpful_transfer (x : matrix) :=
    everyone (fun i => everyone (fun k => below (level t x i) (level t x k) ==>
      everything (fun j => (below 0 (x k j) ==> Qle_bool (a t i j) 0)
                           && (below 0 (x i j) ==> Qle_bool 0 (a t i j))))).

  Definition no_envy (x : matrix) :=
    everyone (fun i => everyone (fun k => Qle_bool (worth t i (x k) * w t i / w t k) (utility t x i))).

  Definition fair_shares x := everyone (fun i => Qle_bool (w t i * sum (m t) (a t i)) (utility t x i)).

  Definition equilibrium x :=
    everyone (fun i => below 0 (utility t x i))
    && everyone (fun i => everything (fun j => Qle_bool 0 (values t i j)))
    && supported x (fun i => w t i / utility t x i).

  Definition improves y x :=
    feasible y
    && everyone (fun i => Qle_bool (utility t x i) (utility t y i))
    && some (n t) (fun i => below (utility t x i) (utility t y i)).
End Tests.

Definition present {A} (field : option A) := if field then true else false.
Definition is_dominated claim := match claim with Dominated => true | _ => false end.

Definition well_formed c :=
  let has_n (l : list Q) := length l =? players c in
  let is_matrix (rows : list (list Q)) :=
    (length rows =? players c) && forallb (fun row => length row =? items c) rows in
  (0 <? players c) && (0 <? items c) && (0 <? length (claims c))
  && is_matrix (raw_values c) && is_matrix (shares c) && has_n (raw_entitlements c) && has_n (utilities c)
  && match weights c with Some gamma => has_n gamma | None => true end
  && match improvement c with Some y => is_matrix y && existsb is_dominated (claims c) | None => true end.

Definition claim_ok c claim :=
  let t := table_of c in
  let x := allocation_of c in
  match claim with
  | ParetoOptimal => present (weights c)
  | Equitable => equal_levels t x
  | Leximin => present (weights c) && no_helpful_transfer t x
  | EnvyFree => no_envy t x
  | Proportional => fair_shares t x
  | Nash => equilibrium t x
  | Dominated => match improvement c with Some y => improves t (cells y) x | None => false end
  end.

Definition check c :=
  let t := table_of c in
  let x := allocation_of c in
  well_formed c && table_ok t && feasible t x
  && all (players c) (fun i => Qeq_bool (vector (utilities c) i) (utility t x i))
  && match weights c with Some gamma => supported t x (vector gamma) | None => true end
  && forallb (claim_ok c) (claims c).
