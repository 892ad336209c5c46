/** Headers of the columns that describe a fish or its sample. */
import { anyOf } from './words'

export const SEX = anyOf('sex, sexo, sexe, sesso, gender, geschlecht, geslacht, kjonn, kon, kelamin, cinsiyet')
export const MATURITY = anyOf(
  'matur\\w*, mat, madur\\w*, stage, stade, stadium, estadio, estagio, tkg, emg, reife\\w*, modning',
)
export const MESH = anyOf('mesh\\w*, mallas?, malhas?, maill(e|age)s?, maglia, maschenweite, mata jaring')
export const GEAR = anyOf('gear, arte, aparejo, engin, petrecho, apetrecho, alat tangkap, metier, redskap, fanggerat')
/** Headers that may be over gears or over anything else, and the values that show which. */
export const WAY_OF_FISHING = anyOf(
  'methods?, metodo, methode, metode, technique, fleet, flota, fishery, source, type, tipo',
)
export const A_GEAR =
  anyOf(`\\w*trawl\\w*, \\w*seines?, (gill|fyke|trammel|drift|cast|dip|lift)? ?net(s|ting)?, (long|hand) ?lines?, hooks?
  pole and line, troll\\w*, traps?, pots?, dredges?, angling, electro\\w*, spear\\w*, arrastre, arrasto, cerco, palangre, espinhel
  enmalle, emalhe, trasmallo, nasas?, chalut, senne, filets?, casiers?, pukat, jaring, pancing, bubu`)
/** From the smallest unit of sampling to the loosest. */
export const HAULS = [
  'haul, hol, tow, set, lance, lanco, calada, cala, trait, arrasto, hal, trekk, drag, lift, net (id|no)',
  'trip, marea, maree, viaje, viagem, sortie, landing (id|no)',
  'sample (id|no|nr|number|code)|^sample$, muestra, amostra, echantillon, sampel, sa ?id',
  'station, stn, estacion, estacao, stasiun, stasjon',
].map(anyOf)

export const DESCRIPTIONS = [SEX, MATURITY, MESH, GEAR, ...HAULS]
