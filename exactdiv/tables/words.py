"""What a heading says about its row or column, in the main European languages."""

import re
import unicodedata
from enum import Enum, auto
from functools import lru_cache

from exactdiv.tables.sheet import Cell


class Role(Enum):
    ITEM = auto()
    PLAYER = auto()
    NAME = auto()  # heads a column of names, without saying of what
    VALUE = auto()
    TOTAL = auto()
    SUBTOTAL = auto()
    ENTITLEMENT = auto()
    SHARE = auto()  # an entitlement, a share of an item, or an item such as company shares
    MARKET = auto()
    NOTES = auto()


# Phrases are written with "_" for a space. Accents and letter case do not count.
_WORDS = {
    Role.ITEM: """item items asset assets good goods object objects thing things lot lots property properties
        issue issues possession possessions belongings chore chores task tasks resource resources article articles
        gegenstand gegenstände objekt objekte posten artikel sache sachen gut güter vermögenswert vermögenswerte
        vermögensgegenstand nachlassgegenstand bien biens objet objets actif actifs élément bienes objeto objetos
        artículo artículos activo activos partida elemento bene beni oggetto oggetti articolo voce cespite bem bens
        itens ativo ativos artigo voorwerp voorwerpen goed goederen bezit bezitting bezittingen przedmiot przedmioty
        składnik rzecz pozycja föremål tillgång tillgångar sak genstand genstande aktiv gjenstand eiendel esine
        omaisuus položka předmět majetek tárgy tétel obiect bun предмет вещь имущество актив майно αντικείμενο""",
    Role.PLAYER: """player players heir heirs party parties person persons people agent agents participant
        participants partner partners spouse spouses beneficiary beneficiaries claimant claimants sibling siblings
        bidder owner owners recipient who goes_to given_to assigned_to allocated_to awarded_to to spieler erbe erben
        erbin partei parteien personen teilnehmer beteiligte beteiligter empfänger geht_an joueur joueurs héritier
        héritiers héritière partie personne personnes bénéficiaire attribué_à jugador jugadores heredero herederos
        heredera parte partes persona personas participante beneficiario giocatore giocatori erede eredi parti persone
        jogador herdeiro herdeiros pessoa pessoas speler spelers erfgenaam erfgenamen partij partijen persoon gracz
        spadkobierca spadkobiercy strona osoba spelare arvinge arvingar arving spiller perillinen osapuoli henkilö
        dědic hráč örökös személy moștenitor persoană наследник участник сторона игрок спадкоємець κληρονόμος""",
    Role.NAME: """name names your_name nom nombre nome naam navn namn nazwa nimi název имя название bezeichnung
        désignation""",
    Role.VALUE: """value values points point pts score bid amount utility rating wert werte punkte betrag bewertung
        valeur montant valor puntos importe valore punti pontos waarde punten wartość punkty värde poäng værdi verdi
        arvo hodnota érték valoare значение баллы стоимость""",
    Role.TOTAL: """total totals sum sums grand_total overall check checksum σ ∑ summe summen gesamt gesamtsumme
        insgesamt gesamtwert gesamtbetrag gesamtpunkte totaux somme suma totales totale totali somma soma totais totaal
        som razem łącznie ogółem summa totalt i_alt sammanlagt yhteensä celkem součet összesen итого всего сумма разом
        σύνολο toplam 合計 合计 总计 합계""",
    Role.SUBTOTAL: "subtotal subtotals sub_total zwischensumme sous_total subtotale subtotaal delsumma",
    Role.ENTITLEMENT: """entitlement entitlements entitled entitled_to entitled_share legal_share inheritance_share
        share_of_estate share_of_the_estate anspruch ansprüche erbteil erbanteil erbquote quote quoten quote_part droit
        cuota cuotas derecho quota quota_ereditaria diritto spettanza quinhão direito erfdeel aanspraak
        udział_spadkowy arvslott arvelod""",
    Role.SHARE: """share shares weight weights portion fraction percent percentage claim stake anteil anteile gewicht
        prozent part parts droits pourcentage poids porcentaje proporción peso percentuale parcela aandeel deel udział
        andel osuus podíl доля""",
    Role.MARKET: """market market_value market_values market_price fair_market_value fair_value fmv appraisal appraised
        appraised_value appraised_values assessed_value estimated_value est_value estimate valuation book_value
        probate_value current_value cash_value net_value resale_value price cost worth marktwert verkehrswert schätzwert
        zeitwert marktpreis preis schätzung valeur_marchande valeur_vénale valeur_estimée valeur_de_marché
        valeur_du_marché estimation prix valor_de_mercado valor_estimado valor_tasado tasación precio valore_di_mercato
        valore_stimato stima prezzo avaliação preço marktwaarde taxatiewaarde taxatie prijs wartość_rynkowa wycena cena
        marknadsvärde markedsværdi markedsverdi markkina_arvo tržní_hodnota рыночная_стоимость цена""",
    Role.NOTES: """note notes comment comments remark remarks description descriptions details detail info information
        memo category type location condition status date source reason reference ref id no nr number index row qty
        timestamp year rank average avg mean median difference durchschnitt mittelwert differenz moyenne promedio
        quantity unit currency email phone notiz notizen anmerkung anmerkungen bemerkung bemerkungen kommentar
        kommentare hinweis hinweise beschreibung kategorie datum anzahl pos remarque remarques commentaire commentaires
        observation observations catégorie nota notas comentario comentarios observaciones descripción categoría
        commento commenti osservazioni descrizione annotazioni observações descrição opmerking opmerkingen notitie
        notities toelichting omschrijving uwagi notatki komentarz opis anteckningar kommentarer bemærkninger merknad
        huomautus poznámka poznámky megjegyzés примечание примечания комментарий""",
}
_FILLERS = {"name", "names", "description", "of", "the", "or", "and", "nom", "du", "de", "des", "del", "nombre"}
_BRACKETS, _WORD = re.compile(r"(?<=.)[(\[].*?[)\]]"), re.compile(r"[^\W_]+|∑")
_SIGNS = {"#": Role.NOTES, "%": Role.SHARE}
_TELLING = {
    **dict.fromkeys(("subtotal", "zwischensumme"), Role.SUBTOTAL),
    **dict.fromkeys(("market", "appraised", "appraisal", "marktwert", "verkehrswert", "venale"), Role.MARKET),
    **dict.fromkeys(("total", "totals", "totale", "totaal", "summe", "gesamt"), Role.TOTAL),
    **dict.fromkeys(("entitlement", "entitlements", "erbquote"), Role.ENTITLEMENT),
    **dict.fromkeys(("notes", "comments", "remarks", "rank"), Role.NOTES),
}


def _tokens(text: str) -> list[str]:
    """The heading's words, without accents, punctuation or a remark in brackets."""
    text = _BRACKETS.sub(" ", text.casefold())
    if not text.isascii():
        text = "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))
    words = _WORD.findall(text)
    return words[:1] + [word for word in words[1:] if word not in ("in", "en", "eur", "usd", "gbp", "chf")]


@lru_cache(maxsize=1)
def _roles() -> dict[str, Role]:
    return {" ".join(_tokens(word)): role for role, words in _WORDS.items() for word in words.split()}


def role(heading: Cell) -> Role | None:
    """The role that the whole heading names."""
    if not isinstance(heading, str) or len(heading) > 80:
        return None
    return _SIGNS.get(heading) or _roles().get(" ".join(_tokens(heading)))


def likely_role(heading: Cell) -> Role | None:
    """The same, or else the role of a telling word in it, as in "Total points" or "Appraisal May 2026"."""
    if not isinstance(heading, str) or len(heading) > 80:
        return None
    tokens = _tokens(heading)
    if exact := _SIGNS.get(heading) or _roles().get(" ".join(tokens)):
        return exact
    if tokens[:2] == ["sum", "of"]:
        return Role.TOTAL
    return None if _TELLING.keys().isdisjoint(tokens) else next(_TELLING[word] for word in _TELLING if word in tokens)


def axis(heading: Cell) -> Role | None:
    """Whether a column with this heading lists items, players, or names of either."""
    if (whole := role(heading)) or not isinstance(heading, str) or len(heading) > 80:
        return whole if whole in (Role.ITEM, Role.PLAYER, Role.NAME) else None
    # In "Item / Heir" the first word is for the rows.
    kinds = {_roles().get(word) for word in _tokens(re.split(r"[/\\]", heading)[0]) if word not in _FILLERS}
    return kinds.pop() if kinds in ({Role.ITEM}, {Role.PLAYER}) else None
